package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A tenant's API keys. They are long and random, so a plain digest is enough to store. */
@Internal
public final class Keys {
  /** What a key may do. A write key may also read. */
  public enum Role {
    READ,
    WRITE
  }

  /** A key as it is listed; {@code key} is present only when it has just been made. */
  public record Key(
      String id,
      @Nullable String key,
      Role role,
      @Nullable String name,
      Instant createdAt,
      @Nullable Map<String, Object> filter,
      @Nullable String prefix,
      @Nullable Instant expiresAt) {
    public Key(
        String id, @Nullable String key, Role role, @Nullable String name, Instant createdAt) {
      this(id, key, role, name, createdAt, null, null, null);
    }
  }

  /**
   * A stored key, as needed to authenticate a request.
   *
   * @param digest known to every node and to no caller, so it also signs the key's tokens
   */
  public record Stored(
      String id, String digest, Grant grant, ScopeDefinition scope, @Nullable Instant expiresAt) {}

  /** What the holder of a key is allowed. */
  public record Grant(TenantId tenant, String tenantUid, Role role) {}

  private final TenantStore store;

  Keys(TenantStore store) {
    this.store = store;
  }

  public Key create(Role role, @Nullable String name) {
    return create(role, name, ScopeDefinition.ALL, null);
  }

  public Key create(
      Role role, @Nullable String name, ScopeDefinition scope, @Nullable Instant expiresAt) {
    String id = "key_" + Digests.random(8);
    String secret = "hop_" + Digests.random(24);
    return store.write(
        sql ->
            sql.createQuery(
                    "insert into api_keys (id, tenant, digest, role, name, created_at, scope_json, expires_at)"
                        + " values (?, ?, ?, ?, ?, ?, ?, ?) returning *")
                .bind(0, id)
                .bind(1, store.number())
                .bind(2, Digests.of(secret))
                .bind(3, role.name())
                .bind(4, name)
                .bind(5, System.currentTimeMillis())
                .bind(6, Json.write(scope))
                .bind(7, expiresAt == null ? null : (Long) expiresAt.toEpochMilli())
                .map((row, context) -> fromRow(row, secret))
                .one());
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
                    .map((row, context) -> fromRow(row, null))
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

  /** Finds the key that has this value in a unique column. */
  static Optional<Stored> find(Handle sql, String column, String value) {
    return sql.select(
            "select k.*, t.id as tenant_id, t.uid from api_keys k join tenants t on t.tenant = k.tenant"
                + " where k."
                + column
                + " = ?",
            value)
        .map(
            (row, context) ->
                new Stored(
                    row.getString("id"),
                    row.getString("digest"),
                    new Grant(
                        new TenantId(row.getString("tenant_id")),
                        row.getString("uid"),
                        Role.valueOf(row.getString("role"))),
                    scopeFromRow(row),
                    expiryFromRow(row)))
        .findOne();
  }

  private static Key fromRow(ResultSet row, @Nullable String secret) throws SQLException {
    ScopeDefinition scope = scopeFromRow(row);
    return new Key(
        row.getString("id"),
        secret,
        Role.valueOf(row.getString("role")),
        row.getString("name"),
        Instant.ofEpochMilli(row.getLong("created_at")),
        scope.filter(),
        scope.prefix(),
        expiryFromRow(row));
  }

  private static ScopeDefinition scopeFromRow(ResultSet row) throws SQLException {
    String json = row.getString("scope_json");
    return json == null ? ScopeDefinition.ALL : Json.read(json, ScopeDefinition.class);
  }

  private static @Nullable Instant expiryFromRow(ResultSet row) throws SQLException {
    long millis = row.getLong("expires_at");
    return row.wasNull() ? null : Instant.ofEpochMilli(millis);
  }
}
