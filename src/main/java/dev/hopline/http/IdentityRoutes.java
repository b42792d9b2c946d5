package dev.hopline.http;

import dev.hopline.http.Route.Access;
import dev.hopline.store.Keys;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells a key what it is, so that a client can offer only what will work. */
public final class IdentityRoutes {
  /** {@code role} is admin, write or read. The admin key has no tenant. */
  private record Identity(String role, @Nullable String tenant) {
    static final Identity ADMIN = new Identity("admin", null);

    static Identity of(Keys.Grant grant) {
      return new Identity(grant.role().name().toLowerCase(Locale.ROOT), grant.tenant().value());
    }
  }

  private final Gate gate;

  public IdentityRoutes(Gate gate) {
    this.gate = gate;
  }

  public List<Route> routes() {
    return List.of(Route.get("/v1/me", Access.ANY_KEY, this::identify));
  }

  private void identify(Call call) {
    call.context().header("Cache-Control", "no-store");
    call.reply(gate.authenticate(call.context()).map(Identity::of).orElse(Identity.ADMIN));
  }
}
