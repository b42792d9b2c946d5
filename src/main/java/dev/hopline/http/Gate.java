package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.http.Route.Access;
import dev.hopline.http.limit.RateLimiter;
import dev.hopline.store.Keys;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Authentication and authorisation: checks a request's key or token against its route, and applies
 * the tenant's rate limit.
 *
 * <p>This is the one place where a caller's scope is applied: a handler gets a {@link TenantStore}
 * that is already confined. A route whose tenant is not in its path calls {@link #enter} itself.
 * Safe to share between threads.
 */
@Internal
public final class Gate {
  private static final String BEARER = "Bearer ";

  private final Store store;
  private final byte[] adminDigest;
  private final SignedTokens tokens;
  private final RateLimiter rateLimiter;
  private final Consumer<TenantStore> onWrite;

  public Gate(Store store, String adminKey, int requestsPerSecond) {
    this(store, adminKey, requestsPerSecond, tenant -> {});
  }

  /** {@code onWrite} is called with the tenant of each authorised request to a write route. */
  public Gate(Store store, String adminKey, int requestsPerSecond, Consumer<TenantStore> onWrite) {
    this.onWrite = onWrite;
    this.store = store;
    this.adminDigest = Digests.of(adminKey).getBytes(UTF_8);
    this.tokens = new SignedTokens(store, Digests.of(adminKey));
    this.rateLimiter = new RateLimiter(requestsPerSecond);
  }

  Call admit(Route route, Context context) {
    if (route.access() == Access.OPEN) {
      return new Call(context, () -> open(context.pathParam("tenant")));
    }
    Caller caller = authenticate(context);
    if (route.access() == Access.ANY_KEY) {
      requireNarrowing(route, caller);
      return new Call(context, () -> enter(caller, context.pathParam("tenant")));
    }
    if (route.access() == Access.ADMIN) {
      if (caller.grant().isPresent()) {
        throw HoplineException.forbidden("This route needs the admin key.");
      }
      return new Call(context, () -> open(context.pathParam("tenant")));
    }
    TenantStore tenant = enter(caller, context.pathParam("tenant"));
    if (route.access() == Access.WRITE
        && caller.grant().filter(grant -> grant.role() != Keys.Role.WRITE).isPresent()) {
      throw HoplineException.forbidden(
          (caller instanceof Caller.TokenHolder ? "A token" : "This key")
              + " may only read. Use a key with the role \"write\".");
    }
    requireNarrowing(route, caller);
    if (route.access() == Access.WRITE) {
      onWrite.accept(tenant);
    }
    return new Call(context, () -> tenant);
  }

  private static void requireNarrowing(Route route, Caller caller) {
    if (caller.isConfined() && !route.narrows()) {
      throw HoplineException.forbidden(
          "This route concerns the whole tenant, so a confined key or a token may not call it."
              + " Use a key without a filter or prefix.");
    }
  }

  /** Identifies the caller, and refuses a key or token that is unknown, revoked or expired. */
  Caller authenticate(Context context) {
    String header = requireNonNullElse(context.header("Authorization"), "");
    if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new HoplineException(
          Problem.UNAUTHORIZED, "Send a key in the header \"Authorization: Bearer KEY\".");
    }
    Caller caller = identify(header.substring(BEARER.length()).strip());
    Instant end = caller.expiresAt();
    if (end != null && !Instant.now().isBefore(end)) {
      String what = caller instanceof Caller.TokenHolder ? "token" : "key";
      throw new HoplineException(
          Problem.UNAUTHORIZED, "The " + what + " expired at " + end + ". Ask for a new one.");
    }
    return caller;
  }

  private Caller identify(String bearer) {
    if (MessageDigest.isEqual(adminDigest, Digests.of(bearer).getBytes(UTF_8))) {
      return new Caller.Admin();
    }
    if (SignedTokens.isToken(bearer)) {
      return tokens.verify(bearer);
    }
    return store
        .findKey(bearer)
        .map(Caller.KeyHolder::new)
        .orElseThrow(
            () ->
                new HoplineException(
                    Problem.UNAUTHORIZED, "The key is unknown or has been revoked."));
  }

  /**
   * Opens a tenant, confined to the caller's scope, and counts the request against its rate limit.
   */
  TenantStore enter(Caller caller, String tenantId) {
    Optional<Keys.Grant> grant = caller.grant();
    // Checked before the look-up, so the reply cannot tell whether another tenant exists.
    if (grant.isPresent() && !grant.get().tenant().value().equals(tenantId)) {
      throw otherTenant();
    }
    TenantStore tenant = open(tenantId);
    if (grant.isPresent() && !grant.get().tenantUid().equals(tenant.tenant().uid())) {
      throw otherTenant();
    }
    rateLimiter.count(tenant.tenant());
    return caller.confine(tenant);
  }

  SignedTokens tokens() {
    return tokens;
  }

  private TenantStore open(String tenantId) {
    return store.open(new TenantId(tenantId));
  }

  private static HoplineException otherTenant() {
    return HoplineException.forbidden("This key belongs to another tenant. Use it under its own.");
  }
}
