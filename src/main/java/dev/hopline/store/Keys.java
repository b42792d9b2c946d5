package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.Page;
import dev.hopline.core.TenantId;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A tenant's API keys. They are long and random, so a plain digest is enough to store. */
public final class Keys {
  /** What a key may do. A write key may also read. */
  public enum Role {
    READ,
    WRITE
  }

  /** A key as it is listed; {@code key} is present only when it has just been made. */
  public record Key(
      String id, @Nullable String key, Role role, @Nullable String name, Instant createdAt) {}

  /** What the holder of a key is allowed. */
  public record Grant(TenantId tenant, String tenantUid, Role role) {}

  private final TenantStore store;

  Keys(TenantStore store) {
    this.store = store;
  }

  public Key create(Role role, @Nullable String name) {
    String id = "key_" + Digests.random(8);
    String secret = "hop_" + Digests.random(24);
    long now = System.currentTimeMillis();
    store.write(
        sql ->
            sql.execute(
                "insert into api_keys (id, tenant, digest, role, name, created_at)"
                    + " values (?, ?, ?, ?, ?, ?)",
                id,
                store.number(),
                Digests.of(secret),
                role.name(),
                name,
                now));
    return new Key(id, secret, role, name, Instant.ofEpochMilli(now));
  }

  public Page<Key> list(@Nullable String afterId, int limit) {
    List<Key> rows =
        store.read(
            sql ->
                sql.select(
                        "select * from api_keys where tenant = ? and id > ? order by id limit ?",
                        store.number(),
                        requireNonNullElse(afterId, ""),
                        limit + 1)
                    .map((row, context) -> fromRow(row))
                    .list());
    return Page.of(rows, limit, Key::id);
  }

  /** Revokes a key, and says whether the tenant had it. */
  public boolean revoke(String id) {
    return store.write(
        sql ->
            sql.execute("delete from api_keys where tenant = ? and id = ?", store.number(), id)
                == 1);
  }

  static Optional<Grant> find(Handle sql, String key) {
    return sql.select(
            "select t.id, t.uid, k.role from api_keys k join tenants t on t.tenant = k.tenant"
                + " where k.digest = ?",
            Digests.of(key))
        .map(
            (row, context) ->
                new Grant(
                    new TenantId(row.getString("id")),
                    row.getString("uid"),
                    Role.valueOf(row.getString("role"))))
        .findOne();
  }

  private static Key fromRow(ResultSet row) throws SQLException {
    return new Key(
        row.getString("id"),
        null,
        Role.valueOf(row.getString("role")),
        row.getString("name"),
        Instant.ofEpochMilli(row.getLong("created_at")));
  }
}
