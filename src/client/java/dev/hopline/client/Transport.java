package dev.hopline.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.mizosoft.methanol.MoreBodyHandlers;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;

/** Sends requests to one server, with time-outs and retries. Safe to share between threads. */
final class Transport implements AutoCloseable {
  private static final int MAX_ERROR_BYTES = 64 << 10;

  /** Reads the body of a successful reply. */
  @FunctionalInterface
  interface BodyReader<T> {
    T read(InputStream body) throws IOException;
  }

  private final String url;
  private final Duration timeout;
  private final Retries.Policy retries;
  private final ExecutorService threads = Executors.newCachedThreadPool(Transport::daemon);

  /** Methanol's shared timer would leave a thread running after {@link #close}. */
  private final ScheduledThreadPoolExecutor readTimer =
      new ScheduledThreadPoolExecutor(1, Transport::daemon);

  private final HttpClient http;

  Transport(String url, Duration connectTimeout, Duration timeout, Retries.Policy retries) {
    this.url = url;
    this.timeout = timeout;
    this.retries = retries;
    readTimer.setRemoveOnCancelPolicy(true);
    this.http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(connectTimeout)
            .executor(threads)
            .build();
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "hopline-client");
    thread.setDaemon(true);
    return thread;
  }

  String url() {
    return url;
  }

  /** Reads the whole reply. The reader may run again if the connection breaks. */
  <T> T send(Request request, String key, BodyReader<T> reader) {
    return retrying(request, () -> read(open(request, key), reader));
  }

  /** For a reader that hands on what it reads, and so must run only once. */
  <T> T stream(Request request, String key, BodyReader<T> reader) {
    return read(retrying(request, () -> open(request, key)), reader);
  }

  private <T> T retrying(Request request, Supplier<T> attempt) {
    Retries plan = new Retries(retries, request.effect());
    while (true) {
      try {
        return attempt.get();
      } catch (HoplineClientException e) {
        Retries.sleep(plan.pauseAfter(e).orElseThrow(() -> e));
      }
    }
  }

  private InputStream open(Request request, String key) {
    if (threads.isShutdown()) {
      throw new IllegalStateException("The Hopline client is closed.");
    }
    HttpRequest outgoing =
        HttpRequest.newBuilder(URI.create(url + request.target()))
            .method(request.method(), request.body())
            .header("Authorization", "Bearer " + key)
            .header("Content-Type", request.contentType())
            .timeout(timeout)
            .build();
    try {
      // The request's own time-out ends when the headers arrive.
      HttpResponse<InputStream> reply =
          http.send(
              outgoing,
              MoreBodyHandlers.withReadTimeout(
                  HttpResponse.BodyHandlers.ofInputStream(), timeout, readTimer));
      if (reply.statusCode() < 300) {
        return reply.body();
      }
      Duration retryAfter =
          reply.headers().firstValue("Retry-After").flatMap(Retries::parseRetryAfter).orElse(null);
      throw ApiException.of(url, reply.statusCode(), problemIn(reply.body()), retryAfter);
    } catch (IOException e) {
      throw ConnectionException.of(url, e);
    } catch (InterruptedException e) {
      throw ConnectionException.interrupted(e);
    }
  }

  /** A proxy's error page is not JSON, and its status must still be reported. */
  private static JsonNode problemIn(InputStream body) {
    try (body) {
      return Json.MAPPER.readTree(body.readNBytes(MAX_ERROR_BYTES));
    } catch (IOException e) {
      return Json.MAPPER.missingNode();
    }
  }

  private <T> T read(InputStream body, BodyReader<T> reader) {
    try (body) {
      return reader.read(body);
    } catch (IOException e) {
      throw ConnectionException.of(url, e);
    }
  }

  @Override
  public void close() {
    try {
      if (http instanceof AutoCloseable closeable) {
        closeable.close();
      } else {
        stopSelector();
      }
    } catch (Exception e) {
      throw new IllegalStateException("Cannot close the HTTP client", e);
    } finally {
      threads.shutdownNow();
      readTimer.shutdownNow();
    }
  }

  /**
   * Before Java 21 an HTTP client cannot be closed, and its thread lives until the client is
   * garbage collected. That thread is named after the client's number, and closes the connections
   * when it is interrupted.
   */
  private void stopSelector() {
    String name =
        "HttpClient-" + http.toString().replaceAll(".*\\((\\d+)\\)$", "$1") + "-SelectorManager";
    Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals(name))
        .forEach(Thread::interrupt);
  }
}
