package dev.hopline.http;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.digest.Digester;
import dev.hopline.http.Route.Access;
import dev.hopline.http.limit.Workload;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * The digest route, which summarises the changes to a tenant's documents in a few cited paragraphs.
 */
@Internal
public record DigestRoutes(Digester digester, Retrieval retrieval) {
  private static final Duration DEFAULT_PERIOD = Duration.ofDays(7);

  public List<Route> routes() {
    return List.of(
        Route.get(Route.TENANT + "/digest", Access.READ, this::digest)
            .narrowing()
            .taking("since", "until", "prefix", "focus"));
  }

  private void digest(Call call) {
    Digester.Period period =
        new Digester.Period(
            ChangeRoutes.moment(call, "since", Instant.now().minus(DEFAULT_PERIOD).toEpochMilli()),
            ChangeRoutes.moment(call, "until", Long.MAX_VALUE),
            Scope.of(null, call.query("prefix")).prefix(),
            0,
            Long.MAX_VALUE);
    String focus = requireNonNullElse(call.query("focus"), "");
    Limits.checkLength("focus", focus, Digester.FOCUS_CHARS);
    TenantStore tenant = call.tenant();
    call.schedule(
        Workload.ANSWER,
        tenant,
        () ->
            call.reply(
                retrieval.metered(tenant, usage -> digester.digest(tenant, period, focus, usage))));
  }
}
