package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/**
 * Tracks and leases the replication of all tenants to one remote vector index. A tenant's namespace
 * is named by a prefix and its id. Safe to share between threads and nodes.
 */
@Internal
public final class Mirrors {
  private static final int WRITER_ID_CHARS = 16;
  private static final String TENANTS_WITH_MIRRORS =
      " from (select * from tenants where deleted = 0) t left join mirrors m"
          + " on m.host = :host and m.namespace = :prefix || t.id and m.tenant = t.tenant";

  private final Database database;
  private final Store store;
  private final String host;
  private final String prefix;

  Mirrors(Database database, Store store, String host, String prefix) {
    this.database = database;
    this.store = store;
    this.host = host;
    this.prefix = prefix;
  }

  public String namespaceOf(Tenant tenant) {
    return prefix + tenant.id();
  }

  /** Names this database among all that write to the index. Its backups have the same name. */
  public String writerId() {
    String seed =
        database.read(
            sql -> sql.select("select seed from mirror_writer").mapTo(String.class).one());
    return Digests.of(seed).substring(0, WRITER_ID_CHARS);
  }

  /** Those of the records that this database has noted as written to the tenant's namespace. */
  public List<Mirror.Key> writtenAmong(Tenant tenant, List<Mirror.Key> keys) {
    if (keys.isEmpty()) {
      return List.of();
    }
    // A cross join makes SQLite look each key up, where it might otherwise scan the mirror.
    String written =
        """
        select r.document_key, r.chunk_id from (values <keys>) k cross join mirror_records r
        where r.mirror = (select mirror from mirrors where host = :host and namespace = :namespace)
          and r.document_key = k.column1 and r.chunk_id = k.column2
        """;
    return database.read(
        sql ->
            sql.createQuery(written)
                .bindMethodsList("keys", keys, List.of("documentKey", "chunkId"))
                .bind("host", host)
                .bind("namespace", namespaceOf(tenant))
                .map((row, context) -> new Mirror.Key(row.getString(1), row.getString(2)))
                .list());
  }

  /**
   * Has a deleted tenant's namespace cleared of this database's records even if it had no mirror,
   * as after restoring a backup from before its first write.
   */
  public void requestErasure(Tenant deleted) {
    database.write(
        sql ->
            sql.execute(
                "insert into mirrors (host, namespace) values (?, ?)"
                    + " on conflict (host, namespace) do nothing",
                host,
                namespaceOf(deleted)));
  }

  /** The mirror under the tenant's name, which may still be that of a deleted predecessor. */
  public Optional<Mirror> find(Tenant tenant) {
    return database.read(
        sql ->
            sql.select(
                    "select * from mirrors where host = ? and namespace = ?",
                    host,
                    namespaceOf(tenant))
                .map((row, context) -> Mirror.fromRow(row))
                .findOne());
  }

  /** Gives a mirror to each tenant that has something to send and whose namespace is free. */
  public void createMissing() {
    String needy =
        TENANTS_WITH_MIRRORS + " where m.mirror is null and (t.log_seq > 0 or t.epoch > 0)";
    String free =
        " and not exists (select 1 from mirrors o"
            + " where o.host = :host and o.namespace = :prefix || t.id and o.tenant is null)";
    List<Long> tenants =
        database.read(sql -> query(sql, "select t.tenant" + needy + free).mapTo(Long.class).list());
    tenants.forEach(number -> store.find(number).ifPresent(this::create));
  }

  private void create(TenantStore tenant) {
    // After a change of prefix the namespace may be another tenant's, whose records are then erased
    // first.
    tenant.writeIfPresent(
        sql ->
            sql.execute(
                "insert into mirrors (host, namespace, tenant) values (?, ?, ?)"
                    + " on conflict (host, namespace) do update set tenant = null"
                    + " where mirrors.tenant <> excluded.tenant",
                host,
                namespaceOf(tenant.tenant()),
                tenant.number()));
  }

  /**
   * The namespaces that have work waiting and are neither leased nor backing off, longest waiting
   * first.
   */
  public List<String> due(int limit) {
    String due =
        """
        select m.namespace from mirrors m left join tenants t on t.tenant = m.tenant
        where m.host = :host and m.busy_until <= :now and (m.tenant is null
          or (m.namespace = :prefix || t.id and (m.applied_seq < t.log_seq or m.epoch < t.epoch)))
        order by m.busy_until limit :limit
        """;
    return database.read(
        sql ->
            query(sql, due)
                .bind("now", System.currentTimeMillis())
                .bind("limit", limit)
                .mapTo(String.class)
                .list());
  }

  /** Leases the namespace, unless it is leased already or backing off after a failure. */
  public Optional<MirrorLease> lease(String namespace) {
    String token = Digests.random(8);
    long now = System.currentTimeMillis();
    return database.write(
        sql ->
            sql.select(
                    "update mirrors set lease = ?, busy_until = ?"
                        + " where host = ? and namespace = ? and busy_until <= ? returning *",
                    token,
                    now + MirrorLease.TIME.toMillis(),
                    host,
                    namespace,
                    now)
                .map(
                    (row, context) ->
                        new MirrorLease(
                            database,
                            store,
                            row.getLong("mirror"),
                            token,
                            Mirror.fromRow(row),
                            now))
                .findOne());
  }

  /** Clears the last error of the tenant's namespace, and ends its backoff. */
  public void retryNow(Tenant tenant) {
    database.write(
        sql ->
            sql.execute(
                "update mirrors set error = null,"
                    + " busy_until = case when lease is null then 0 else busy_until end"
                    + " where host = ? and namespace = ?",
                host,
                namespaceOf(tenant)));
  }

  /** Has every namespace reconciled, for an index that has been created anew. */
  public void distrustAll() {
    database.write(sql -> sql.execute("update mirrors set epoch = -1 where host = ?", host));
  }

  /** The changes that are still to be sent, over all tenants, and the deleted tenants to erase. */
  public long totalLag() {
    String lag =
        "select coalesce(sum(t.log_seq - case when m.epoch >= t.epoch then m.applied_seq else 0 end), 0)"
            + " + (select count(*) from mirrors where host = :host and tenant is null)";
    return database.read(sql -> query(sql, lag + TENANTS_WITH_MIRRORS).mapTo(Long.class).one());
  }

  private Query query(Handle sql, String text) {
    return sql.createQuery(text).bind("host", host).bind("prefix", prefix);
  }
}
