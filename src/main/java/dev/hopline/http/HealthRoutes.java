package dev.hopline.http;

import dev.hopline.core.Internal;
import dev.hopline.http.Route.Access;
import dev.hopline.index.VectorIndex;
import dev.hopline.model.ServiceHealth;
import dev.hopline.store.Store;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Liveness and readiness probes. {@code /health} also reports the state of each external service;
 * {@code /ready} fails until the database answers and warm-up is done.
 */
@Internal
public final class HealthRoutes {
  private record Health(String status, Map<String, String> services, @Nullable Long vectorLag) {}

  private record Ready(String status) {}

  private final Runnable requireWarm;
  private final Store store;
  private final VectorIndex vectors;
  private final List<ServiceHealth> services;

  public HealthRoutes(Store store, VectorIndex vectors, List<ServiceHealth> services) {
    this(store, vectors, services, () -> {});
  }

  /** {@code requireWarm} throws while the node is still warming up. */
  public HealthRoutes(
      Store store, VectorIndex vectors, List<ServiceHealth> services, Runnable requireWarm) {
    this.requireWarm = requireWarm;
    this.store = store;
    this.vectors = vectors;
    this.services = services;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/health", Access.OPEN, this::health),
        Route.get("/ready", Access.OPEN, this::ready));
  }

  /** A failing service degrades the server, but restarting it would not help, so this is a 200. */
  private void health(Call call) {
    Map<String, String> states = new LinkedHashMap<>();
    for (ServiceHealth service : services) {
      states.put(service.service(), service.isFailing() ? "failing" : "ok");
    }
    OptionalLong lag = vectors.totalLag();
    String status = states.containsValue("failing") ? "degraded" : "ok";
    call.reply(new Health(status, states, lag.isPresent() ? lag.getAsLong() : null));
  }

  private void ready(Call call) {
    store.ping();
    requireWarm.run();
    call.reply(new Ready("ready"));
  }
}
