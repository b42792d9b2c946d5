package dev.hopline.http;

import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.http.limit.JobWaitLimit;
import dev.hopline.http.limit.RequestScheduler;
import dev.hopline.http.transport.MalformedRequests;
import dev.hopline.http.transport.OpenAiErrors;
import dev.hopline.http.transport.Problems;
import dev.hopline.http.transport.RequestLog;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.plugin.bundled.CorsPluginConfig;
import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The Javalin server, which authorises, runs and times each request to a list of routes. On closing
 * it refuses queued requests and gives running ones up to ten seconds to finish.
 */
@Internal
public final class HttpServer implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(10);
  private static final int WORKING_THREADS = 256;

  /** Room for the longest document id, percent-encoded, and for a filter in a query string. */
  private static final int MAX_HEADER_BYTES = 64 << 10;

  private final Gate gate;
  private final List<Route> routes;
  private final Metrics metrics;
  private final List<String> corsOrigins;
  private final RequestScheduler scheduler = new RequestScheduler();
  private final Javalin javalin;

  /**
   * {@code corsOrigins} are the other origins from which browsers may call the API; an empty list
   * turns CORS off.
   */
  public HttpServer(Gate gate, List<Route> routes, Metrics metrics, List<String> corsOrigins) {
    this.metrics = metrics;
    this.corsOrigins = corsOrigins;
    this.gate = gate;
    this.routes = List.copyOf(routes);
    this.javalin = Javalin.create(this::configure);
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    configureJetty(config);
    if (!corsOrigins.isEmpty()) {
      config.bundledPlugins.enableCors(cors -> cors.addRule(this::allowOrigins));
    }
    config.requestLogger.http(RequestLog::log);
    config.routes.before(
        context -> {
          RequestLog.idOf(context);
          context.header("X-Content-Type-Options", "nosniff");
        });
    for (Route route : routes) {
      config.routes.addHttpHandler(
          HandlerType.findOrCreate(route.method()),
          route.path(),
          context -> handle(route, context));
    }
    config.routes.exception(Exception.class, (failure, context) -> Problems.send(context, failure));
    config.routes.exception(
        HttpResponseException.class, (failure, context) -> Problems.send(context, failure));
  }

  private void allowOrigins(CorsPluginConfig.CorsRule rule) {
    if (corsOrigins.contains("*")) {
      rule.anyHost();
    } else {
      corsOrigins.forEach(rule::allowHost);
    }
    List.of("Location", "Retry-After", "X-Request-Id").forEach(rule::exposeHeader);
  }

  private static void configureJetty(JavalinConfig config) {
    QueuedThreadPool threads =
        new QueuedThreadPool(JobWaitLimit.IN_ALL + RequestScheduler.capacity() + WORKING_THREADS);
    threads.setName("http");
    config.jetty.threadPool = threads;
    config.jetty.modifyServer(
        server -> {
          server.setErrorHandler(new MalformedRequests());
          server.setStopTimeout(GRACE.toMillis());
          server.insertHandler(new GracefulHandler());
          server.addEventListener(new AcceptQueue(server));
        });
    // Document ids may hold "%2F", "//" and "..". Allowing them is safe, since no path is resolved
    // against the file system.
    config.jetty.modifyHttpConfiguration(
        http -> {
          http.setUriCompliance(UriCompliance.UNSAFE);
          http.setRequestHeaderSize(MAX_HEADER_BYTES);
          http.setSendServerVersion(false);
        });
    config.jetty.modifyServletContextHandler(
        handler -> {
          handler.getServletHandler().setDecodeAmbiguousURIs(true);
          handler.setMaxFormKeys(2 * Limits.BATCH_DOCUMENTS);
        });
  }

  private void handle(Route route, Context context) {
    long start = System.nanoTime();
    try {
      Call call = gate.admit(route, context);
      // Open routes and OpenAI's routes are called by third-party programs, which add parameters of
      // their own.
      if (route.access() != Route.Access.OPEN && !OpenAiErrors.applyTo(route.path())) {
        call.parameters().refuseAllBut(route.parameters());
      }
      route.handler().accept(call);
      RequestScheduler.Work work = call.scheduled();
      if (work != null) {
        scheduler.run(context, work, call.bodyBytes(), rest -> finish(route, context, start, rest));
        return;
      }
    } catch (RuntimeException | VirtualMachineError e) {
      Problems.send(context, e);
    }
    metrics.recordRequest(route, context.statusCode(), System.nanoTime() - start);
  }

  private void finish(Route route, Context context, long start, Runnable rest) {
    try {
      rest.run();
    } catch (RuntimeException | VirtualMachineError e) {
      Problems.send(context, e);
    }
    metrics.recordRequest(route, context.statusCode(), System.nanoTime() - start);
  }

  /** Starts listening and returns the port, which the system chooses if 0 is given. */
  public int start(String host, int port) {
    return javalin.start(host, port).port();
  }

  public List<Route> routes() {
    return routes;
  }

  @Override
  public void close() {
    try (scheduler) {
      scheduler.refuseQueued();
      javalin.stop();
    }
  }
}
