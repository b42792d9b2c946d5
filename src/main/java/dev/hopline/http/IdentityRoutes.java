package dev.hopline.http;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.http.Route.Access;
import dev.hopline.store.Keys;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Routes that describe the caller's own permissions and issue short-lived read tokens. */
@Internal
public final class IdentityRoutes {
  private static final long DEFAULT_SECONDS = 900;
  private static final long MAX_SECONDS = Duration.ofDays(1).toSeconds();

  /** {@code role} is admin, write or read. The admin key has no tenant. */
  private record Identity(
      String role,
      @Nullable String tenant,
      @Nullable Boolean confined,
      @Nullable Boolean token,
      @Nullable Instant expiresAt) {
    static Identity of(Caller caller) {
      return new Identity(
          caller.grant().map(grant -> grant.role().name().toLowerCase(Locale.ROOT)).orElse("admin"),
          caller.grant().map(grant -> grant.tenant().value()).orElse(null),
          caller.isConfined() ? true : null,
          caller instanceof Caller.TokenHolder ? true : null,
          caller.expiresAt());
    }
  }

  private record TokenBody(
      @Nullable Map<String, Object> filter, @Nullable String prefix, @Nullable Long expiresIn) {}

  private record Token(String token, Instant expiresAt) {}

  private final Gate gate;

  public IdentityRoutes(Gate gate) {
    this.gate = gate;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/v1/me", Access.ANY_KEY, this::identify).narrowing(),
        Route.post(Route.TENANT + "/tokens", Access.READ, this::createToken).narrowing());
  }

  private void identify(Call call) {
    call.context().header("Cache-Control", "no-store");
    call.reply(Identity.of(gate.authenticate(call.context())));
  }

  private void createToken(Call call) {
    Caller caller = gate.authenticate(call.context());
    if (caller instanceof Caller.TokenHolder) {
      throw HoplineException.forbidden("A token cannot make tokens. Ask with a key.");
    }
    TokenBody body = call.body(TokenBody.class);
    ScopeDefinition scope = ScopeDefinition.checked(body.filter(), body.prefix());
    Instant expiresAt =
        endOf(requireNonNullElse(body.expiresIn(), DEFAULT_SECONDS), caller.expiresAt());
    Keys.Stored key = caller instanceof Caller.KeyHolder holder ? holder.key() : null;
    String token = gate.tokens().sign(call.tenant().tenant(), key, scope, expiresAt);
    call.context().header("Cache-Control", "no-store");
    call.reply(201, new Token(token, expiresAt));
  }

  /** A token never outlives its key. */
  private static Instant endOf(long seconds, @Nullable Instant endOfKey) {
    if (seconds < 1) {
      throw HoplineException.invalid("expiresIn must be at least 1 second.");
    }
    Limits.check("expiresIn", seconds, MAX_SECONDS);
    Instant end = Instant.ofEpochMilli(System.currentTimeMillis()).plusSeconds(seconds);
    return endOfKey != null && endOfKey.isBefore(end) ? endOfKey : end;
  }
}
