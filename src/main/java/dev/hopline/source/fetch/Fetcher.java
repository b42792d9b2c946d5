package dev.hopline.source.fetch;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.Outbound;
import dev.hopline.model.ServiceHealth;
import dev.hopline.model.UpstreamException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/**
 * The HTTP client for sources. It connects only to permitted addresses, uses no proxy, follows no
 * redirects, and limits each reply in size and time. Safe to share between threads.
 */
@Internal
public final class Fetcher implements AutoCloseable {
  /** The name to which a robots.txt can address its rules. */
  public static final String AGENT = "Hopline";

  /** Long enough to wait out the {@code Retry-After} of a limit that is counted by the minute. */
  static final Duration LONGEST_WAIT = Duration.ofMinutes(3);

  private static final Outbound.Policy RETRIES =
      new Outbound.Policy(1, LONGEST_WAIT, true, 3, Duration.ofMillis(250));

  /**
   * {@code perSecond} applies to each throttle key, usually a host, and {@code timeout} to each
   * request.
   */
  public record Options(AddressRules rules, int perSecond, Duration timeout, int maxBytes) {}

  private final Options options;
  private final OkHttpClient http;
  private final RequestThrottle throttle;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("fetch"));

  public Fetcher(Options options) {
    this.options = options;
    this.throttle = new RequestThrottle(options.perSecond(), System::nanoTime);
    this.http =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .socketFactory(new GuardedSockets(options.rules()))
            // HTTP/2 would lend a connection that was permitted for one host to another.
            .protocols(List.of(Protocol.HTTP_1_1))
            .followRedirects(false)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build();
  }

  public int maxBytes() {
    return options.maxBytes();
  }

  /**
   * Sends the request with throttling, and retries transient failures.
   *
   * @param paceKey requests with the same key share a rate limit
   * @param gap the least time until the next request with that key
   * @throws UpstreamException if there is no reply, or the last one says to try later
   */
  public Fetched fetch(Request request, String paceKey, Duration gap) {
    return new Outbound(RETRIES, new ServiceHealth(request.url().host()))
        .call(
            left -> {
              Threads.sleep(throttle.book(paceKey, gap));
              Fetched reply = send(request);
              if (reply.isPassingFailure()) {
                throw reply.failure();
              }
              return reply;
            });
  }

  /** Sends the request once, within the rate limit of its key. */
  public Fetched sendInTurn(Request request, String paceKey) {
    Threads.sleep(throttle.book(paceKey, Duration.ZERO));
    return send(request);
  }

  /**
   * Sends the request once, without throttling. The I/O runs on another thread, so that the caller
   * can be interrupted, which a socket ignores.
   */
  public Fetched send(Request request) {
    Call call = http.newCall(request.newBuilder().header("User-Agent", AGENT).build());
    Future<Fetched> reply = threads.submit(() -> exchange(call));
    try {
      return reply.get(options.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new UpstreamException(
          UpstreamException.Kind.PASSING,
          request.url().host()
              + " did not finish its reply in "
              + options.timeout().toSeconds()
              + " s (HOPLINE_FETCH_TIMEOUT).");
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      throw Threads.rethrown(e);
    } finally {
      if (!reply.isDone()) {
        call.cancel();
      }
    }
  }

  private Fetched exchange(Call call) {
    String host = call.request().url().host();
    try (Response response = call.execute()) {
      // Counted after decompression, so a small reply cannot unpack without end.
      byte[] body = response.body().byteStream().readNBytes(options.maxBytes() + 1);
      if (body.length > options.maxBytes()) {
        throw tooLarge(host);
      }
      return new Fetched(call.request().url(), response.code(), response.headers(), body);
    } catch (IOException e) {
      throw explain(host, e);
    }
  }

  public UpstreamException tooLarge(String host) {
    return new UpstreamException(
        UpstreamException.Kind.THIS_CALL,
        String.format(
            Locale.ROOT,
            "The reply of %s has more than %,d bytes (HOPLINE_FETCH_BYTES).",
            host,
            options.maxBytes()));
  }

  private static UpstreamException explain(String host, IOException failure) {
    // If a host has several addresses, report the failure of a permitted one in preference to a
    // refusal.
    Optional<Throwable> other =
        Stream.concat(Stream.of(failure), Arrays.stream(failure.getSuppressed()))
            .filter(attempt -> !(attempt instanceof GuardedSockets.Refusal))
            .findFirst();
    if (other.isEmpty()) {
      return new UpstreamException(
          UpstreamException.Kind.THIS_CALL,
          host
              + " leads to a loopback, private or link-local address, which sources may not reach."
              + " To allow it, name it in HOPLINE_FETCH_ALLOW.");
    }
    String what = " broke off its reply.";
    if (other.get() instanceof UnknownHostException) {
      what = " is not a known host name.";
    } else if (other.get() instanceof ConnectException) {
      what = " does not accept connections.";
    } else if (other.get() instanceof SSLException) {
      what = " failed the TLS handshake. Check its certificate.";
    }
    return new UpstreamException(UpstreamException.Kind.PASSING, host + what);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    http.dispatcher().cancelAll();
    http.connectionPool().evictAll();
  }
}
