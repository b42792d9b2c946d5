package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Usage;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entry point to the database, for operations that span tenants: finding, creating and deleting
 * them, and finding keys. Safe to share between threads.
 */
@Internal
public final class Store {
  private final Database database;
  private final TenantErasure erasure;

  public Store(Database database) {
    this.erasure = new TenantErasure(database);
    this.database = database;
  }

  /** Creates the tenant unless it exists, and says whether it did. */
  public boolean create(TenantId id, TenantSettings settings) {
    return database.write(
        sql ->
            sql.execute(
                    "insert into tenants (id, uid, settings_json, usage_json) values (?, ?, ?, ?)"
                        + " on conflict (id) do nothing",
                    id.value(),
                    Digests.random(6),
                    Json.write(settings),
                    Json.write(Usage.NONE))
                == 1);
  }

  public Optional<TenantStore> find(TenantId id) {
    return select("id = ?", id.value()).stream().findFirst();
  }

  Optional<TenantStore> find(long number) {
    return select("tenant = ?", number).stream().findFirst();
  }

  /** Like {@link #find}, but a missing tenant is an error. */
  public TenantStore open(TenantId id) {
    return find(id).orElseThrow(() -> TenantStore.missing(id));
  }

  public Page<TenantStore> list(@Nullable String afterId, int limit) {
    List<TenantStore> rows =
        select("id > ? order by id limit ?", requireNonNullElse(afterId, ""), limit + 1);
    return Page.of(rows, limit, store -> store.tenant().id().value());
  }

  /** The tenants that have {@link OutdatedDocuments}. */
  public List<TenantStore> withOutdatedDocuments() {
    return select(
        "tenant in (select tenant from documents where rules_version < ?) order by tenant",
        OutdatedDocuments.RULES_VERSION);
  }

  /** The uids of all tenants; derived data under any other uid is left over from a deleted one. */
  public Set<String> uids() {
    return database.read(
        sql -> sql.select("select uid from tenants where deleted = 0").mapTo(String.class).set());
  }

  private List<TenantStore> select(String condition, Object... arguments) {
    return database.read(
        sql ->
            sql.select("select * from tenants where deleted = 0 and " + condition, arguments)
                .map((row, context) -> new TenantStore(database, Tenant.fromRow(row)))
                .list());
  }

  /** Deletes the tenant with all its rows, and overwrites them where the database can. */
  public void delete(TenantStore tenant) {
    erasure.delete(tenant);
  }

  /** Erases what is left of tenants whose deletion was cut short. */
  public void resumeDeletions() {
    erasure.resume();
  }

  /**
   * Trims each change log that was last trimmed before that moment, removing the deletions from
   * before that earlier trim. So a deletion stays in the log for at least one such period.
   */
  public void trimChangeLogs(Instant moment) {
    select("log_mark_at < ? and log_seq > log_floor", moment.toEpochMilli())
        .forEach(tenant -> tenant.log().forgetOldDeletions());
  }

  /**
   * What a tenant key allows, unless it is unknown or revoked. A grant cannot express a scope or an
   * expiry, so a key that has either gets none.
   */
  public Optional<Keys.Grant> authenticate(String key) {
    return findKey(key)
        .filter(found -> found.scope().equals(ScopeDefinition.ALL) && found.expiresAt() == null)
        .map(Keys.Stored::grant);
  }

  /** Empty if the key is unknown or revoked. It may have expired. */
  public Optional<Keys.Stored> findKey(String key) {
    return database.read(sql -> Keys.find(sql, "digest", Digests.of(key)));
  }

  public Optional<Keys.Stored> findKeyById(String id) {
    return database.read(sql -> Keys.find(sql, "id", id));
  }

  public TaskQueue queue() {
    return new TaskQueue(database, this);
  }

  public SourceUpkeep sourceUpkeep() {
    return new SourceUpkeep(database, this);
  }

  /** The replication state of the remote vector index at that host. */
  public Mirrors mirrors(String host, String namespacePrefix) {
    return new Mirrors(database, this, host, namespacePrefix);
  }

  /** The dimension of that embedder's vectors, if a tenant has any. */
  public Optional<Integer> dimensionOf(String embedder) {
    return database.read(
        sql ->
            sql.select(
                    "select dimension from tenants where embedder = ? order by tenant desc limit 1",
                    embedder)
                .mapTo(Integer.class)
                .findOne());
  }

  public StoredEmbedders embedders() {
    return new StoredEmbedders(database);
  }

  /** Throws unless the database answers. */
  public void ping() {
    database.read(sql -> sql.select("select 1").mapTo(Integer.class).one());
  }
}
