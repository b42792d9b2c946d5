package dev.hopline.http;

import dev.hopline.core.Scope;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import dev.hopline.store.Keys;
import dev.hopline.store.TenantStore;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The authenticated sender of a request. */
sealed interface Caller {
  /** The holder of the admin key. */
  record Admin() implements Caller {}

  /** The holder of one of a tenant's keys. */
  record KeyHolder(Keys.Stored key) implements Caller {
    @Override
    public Optional<Keys.Grant> grant() {
      return Optional.of(key.grant());
    }

    @Override
    public boolean isConfined() {
      return !key.scope().equals(ScopeDefinition.ALL);
    }

    @Override
    public TenantStore confine(TenantStore tenant) {
      return tenant.confinedToKey(key.scope());
    }

    @Override
    public @Nullable Instant expiresAt() {
      return key.expiresAt();
    }
  }

  /**
   * The holder of a token, whose {@code scope} is already narrowed by that of the key behind it.
   */
  record TokenHolder(TenantId tenant, String tenantUid, Scope scope, Instant end)
      implements Caller {
    @Override
    public Optional<Keys.Grant> grant() {
      return Optional.of(new Keys.Grant(tenant, tenantUid, Keys.Role.READ));
    }

    @Override
    public boolean isConfined() {
      return true;
    }

    @Override
    public TenantStore confine(TenantStore store) {
      return store.confinedTo(scope);
    }

    @Override
    public Instant expiresAt() {
      return end;
    }
  }

  /** The caller's tenant and role; empty for the admin, who may do anything anywhere. */
  default Optional<Keys.Grant> grant() {
    return Optional.empty();
  }

  /**
   * Whether the caller has a token or a scoped key, and so may call only routes that {@link
   * Route#narrows respect scopes}.
   */
  default boolean isConfined() {
    return false;
  }

  /** The tenant as this caller sees it. */
  default TenantStore confine(TenantStore tenant) {
    return tenant;
  }

  default @Nullable Instant expiresAt() {
    return null;
  }
}
