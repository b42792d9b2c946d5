package dev.hopline.http;

import dev.hopline.core.Internal;
import dev.hopline.core.Stage;
import dev.hopline.http.Route.Access;
import dev.hopline.index.VectorIndex;
import dev.hopline.model.ServiceHealth;
import dev.hopline.store.Lane;
import dev.hopline.store.TaskQueue;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Prometheus metrics. Labels come from fixed sets: never a tenant, an id or a raw path. */
@Internal
public final class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  public Metrics(TaskQueue queue, VectorIndex vectors, List<ServiceHealth> services) {
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new FileDescriptorMetrics().bindTo(registry);
    for (Lane lane : Lane.values()) {
      Gauge.builder("hopline.queue.depth", () -> queue.depth(lane))
          .description("Tasks waiting or running, on all nodes")
          .tag("lane", label(lane))
          .register(registry);
    }
    if (vectors.totalLag().isPresent()) {
      Gauge.builder("hopline.pinecone.lag", () -> vectors.totalLag().orElse(0))
          .description("Changes that Pinecone has yet to receive")
          .register(registry);
    }
    services.forEach(this::watch);
  }

  private void watch(ServiceHealth service) {
    Tags tags = Tags.of("service", service.service());
    count("hopline.service.calls", tags, service, ServiceHealth::calls);
    count("hopline.service.failures", tags, service, ServiceHealth::failures);
    count(
        "hopline.service.tokens",
        tags.and("direction", "input"),
        service,
        ServiceHealth::inputTokens);
    count(
        "hopline.service.tokens",
        tags.and("direction", "output"),
        service,
        ServiceHealth::outputTokens);
    if (service.cost().isPresent()) {
      count("hopline.service.cost", tags, service, priced -> priced.cost().orElseThrow());
    }
  }

  private void count(
      String name, Tags tags, ServiceHealth service, ToDoubleFunction<ServiceHealth> value) {
    FunctionCounter.builder(name, service, value).tags(tags).register(registry);
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/metrics",
            Access.ADMIN,
            call ->
                call.context()
                    .contentType("text/plain; version=0.0.4; charset=utf-8")
                    .result(registry.scrape())));
  }

  void recordRequest(Route route, int status, long nanos) {
    Tags tags =
        Tags.of("method", route.method(), "route", route.path(), "status", String.valueOf(status));
    time("hopline.requests", tags, nanos);
  }

  void recordStage(Stage stage, long nanos) {
    time("hopline.retrieval.stage", Tags.of("stage", label(stage)), nanos);
  }

  private void time(String name, Tags tags, long nanos) {
    Timer.builder(name)
        .tags(tags)
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
