package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.http.Route.Access;
import dev.hopline.store.Keys;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Optional;

/** Decides who may call a route, and as which tenant. */
public final class Gate {
  private static final String BEARER = "Bearer ";

  private final Store store;
  private final byte[] adminDigest;
  private final RateLimiter rateLimiter;

  public Gate(Store store, String adminKey, int requestsPerSecond) {
    this.store = store;
    this.adminDigest = Digests.of(adminKey).getBytes(UTF_8);
    this.rateLimiter = new RateLimiter(requestsPerSecond);
  }

  Call admit(Route route, Context context) {
    if (route.access() == Access.OPEN) {
      return new Call(context, () -> open(context.pathParam("tenant")));
    }
    Optional<Keys.Grant> grant = authenticate(context);
    if (route.access() == Access.ANY_KEY) {
      return new Call(context, () -> enter(grant, context.pathParam("tenant")));
    }
    if (route.access() == Access.ADMIN) {
      if (grant.isPresent()) {
        throw forbidden("This route needs the admin key.");
      }
      return new Call(context, () -> open(context.pathParam("tenant")));
    }
    TenantStore tenant = enter(grant, context.pathParam("tenant"));
    if (route.access() == Access.WRITE
        && grant.isPresent()
        && grant.get().role() != Keys.Role.WRITE) {
      throw forbidden("This key may only read. Use a key with the role \"write\".");
    }
    return new Call(context, () -> tenant);
  }

  /** The grant of a tenant key; empty for the admin key. Any other key is refused. */
  Optional<Keys.Grant> authenticate(Context context) {
    String header = requireNonNullElse(context.header("Authorization"), "");
    if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new HoplineException(
          Problem.UNAUTHORIZED, "Send a key in the header \"Authorization: Bearer KEY\".");
    }
    String key = header.substring(BEARER.length()).strip();
    if (MessageDigest.isEqual(adminDigest, Digests.of(key).getBytes(UTF_8))) {
      return Optional.empty();
    }
    Optional<Keys.Grant> grant = store.authenticate(key);
    if (grant.isEmpty()) {
      throw new HoplineException(Problem.UNAUTHORIZED, "The key is unknown or has been revoked.");
    }
    return grant;
  }

  /** Opens a tenant for the holder of a grant, and counts the request against its rate. */
  TenantStore enter(Optional<Keys.Grant> grant, String tenantId) {
    // Checked before the look-up, so the reply cannot tell whether another tenant exists.
    if (grant.isPresent() && !grant.get().tenant().value().equals(tenantId)) {
      throw otherTenant();
    }
    TenantStore tenant = open(tenantId);
    if (grant.isPresent() && !grant.get().tenantUid().equals(tenant.tenant().uid())) {
      throw otherTenant();
    }
    rateLimiter.count(tenant.tenant());
    return tenant;
  }

  private TenantStore open(String tenantId) {
    return store.open(new TenantId(tenantId));
  }

  private static HoplineException otherTenant() {
    return forbidden("This key belongs to another tenant. Use it under its own.");
  }

  private static HoplineException forbidden(String detail) {
    return new HoplineException(Problem.FORBIDDEN, detail);
  }
}
