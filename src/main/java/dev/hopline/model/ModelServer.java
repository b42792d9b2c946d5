package dev.hopline.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException.Refusal;
import dev.hopline.model.UpstreamException.Suspect;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP client for one model server. It makes single attempts, and classifies each failure as an
 * {@link UpstreamException} whose message holds no API key.
 */
final class ModelServer implements AutoCloseable {
  private static final MediaType JSON = MediaType.get("application/json");
  private static final String PINECONE_API_VERSION = "2025-10";
  private static final int MAX_ERROR_BYTES = 16 << 10;
  private static final int MAX_ERROR_CHARS = 300;

  /** Reads a successful reply. */
  @FunctionalInterface
  interface ReplyReader<T> {
    T read(Response reply) throws IOException;
  }

  private final String service;
  private final Endpoint endpoint;

  // The deadline of each call bounds it as a whole, so single reads need no limit of their own.
  private final OkHttpClient http =
      new OkHttpClient.Builder()
          .readTimeout(Duration.ZERO)
          .followRedirects(false)
          .connectionPool(new ConnectionPool(64, 1, TimeUnit.MINUTES))
          .build();

  ModelServer(String service, Endpoint endpoint) {
    this.service = service;
    this.endpoint = endpoint;
  }

  <T> T post(
      Request.Builder request,
      String json,
      Duration timeout,
      Cancellation cancellation,
      ReplyReader<T> reader) {
    Call call = http.newCall(request.post(RequestBody.create(json.getBytes(UTF_8), JSON)).build());
    call.timeout().timeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    cancellation.whenCancelled(call::cancel);
    try (Response reply = call.execute()) {
      if (!reply.isSuccessful()) {
        throw refusal(reply, json);
      }
      return reader.read(reply);
    } catch (IOException e) {
      cancellation.throwIfCancelled();
      if (Thread.currentThread().isInterrupted()) {
        throw Threads.interrupted();
      }
      boolean timedOut = e instanceof InterruptedIOException || call.isCanceled();
      throw failure(
              UpstreamException.Kind.PASSING,
              timedOut ? "did not answer in time." : "cannot be reached: " + safe(e.getMessage()))
          .suspecting(Suspect.URL);
    }
  }

  /** Starts a request for one of the routes under the endpoint's base URL. */
  Request.Builder request(String routeUrl) {
    HttpUrl configured = HttpUrl.get(endpoint.url());
    HttpUrl url =
        HttpUrl.get(routeUrl).newBuilder().encodedQuery(configured.encodedQuery()).build();
    Request.Builder request = new Request.Builder().url(url);
    String key = endpoint.apiKey();
    // Azure's versioned routes read the key from a header of their own.
    if (key != null && url.queryParameter("api-version") != null) {
      request.header("api-key", key);
    }
    return request;
  }

  private UpstreamException refusal(Response reply, String request) throws IOException {
    int status = reply.code();
    String text = reply.peekBody(MAX_ERROR_BYTES).string();
    ErrorBody body = new ErrorBody(text);
    // These replies often quote part of the key, so their text is left out.
    if (status == 401
        || (status == 403 && text.toLowerCase(Locale.ROOT).contains("key"))
        || (status != 429 && body.blamesTheKey(request))) {
      return failure(
              UpstreamException.Kind.LASTING,
              "refused the API key (HTTP " + status + "). Check it.")
          .suspecting(Suspect.KEY);
    }
    if (text.contains("insufficient_quota")) {
      return failure(UpstreamException.Kind.LASTING, "says that the account's quota is spent.");
    }
    String what = "answered HTTP " + status + ": " + safe(body.message());
    if (status == 408 || status == 429 || (status >= 500 && status != 501)) {
      return new UpstreamException(
          UpstreamException.Kind.PASSING,
          sentence(what),
          Outbound.parseRetryAfter(reply.header("Retry-After")),
          status == 429 ? Refusal.THROTTLED : Refusal.SERVER_ERROR);
    }
    if (status == 402 || status == 403) {
      return failure(UpstreamException.Kind.LASTING, what);
    }
    boolean namesModel =
        body.message().contains(endpoint.model()) || body.message().matches("(?is).*\\bmodel\\b.*");
    if (status == 404 || status < 400) {
      return failure(UpstreamException.Kind.LASTING, what + " Check the model's name and base URL.")
          .suspecting(namesModel ? Suspect.MODEL : Suspect.URL);
    }
    return new UpstreamException(
            UpstreamException.Kind.THIS_CALL,
            sentence(what),
            null,
            body.mentionsRoles() ? Refusal.ROLES : Refusal.REQUEST)
        .suspecting(namesModel ? Suspect.MODEL : Suspect.NONE);
  }

  Request.Builder withPineconeKey(Request.Builder request) {
    return request
        .header("Api-Key", requireNonNullElse(endpoint.apiKey(), ""))
        .header("X-Pinecone-Api-Version", PINECONE_API_VERSION);
  }

  UpstreamException unusable(String what) {
    return failure(UpstreamException.Kind.THIS_CALL, "sent " + what);
  }

  UpstreamException failure(UpstreamException.Kind kind, String what) {
    return new UpstreamException(kind, sentence(what));
  }

  /**
   * Converts an exception from LangChain4j to an {@link UpstreamException}, or unwraps a
   * cancellation.
   */
  RuntimeException translate(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UpstreamException || cause instanceof CancellationException) {
        return (RuntimeException) cause;
      }
    }
    if (failure instanceof dev.langchain4j.exception.ContentFilteredException) {
      return failure(UpstreamException.Kind.THIS_CALL, "refused: " + safe(failure.getMessage()));
    }
    return failure(
            UpstreamException.Kind.THIS_CALL,
            "sent a reply that does not follow OpenAI's protocol.")
        .suspecting(Suspect.URL);
  }

  private String sentence(String what) {
    return "The " + service + " \"" + endpoint.model() + "\" " + what;
  }

  private String safe(@Nullable String message) {
    String text = requireNonNullElse(message, "");
    String key = endpoint.apiKey();
    String hidden = key == null ? text : text.replace(key, "[key]");
    String line = Texts.head(Texts.oneLine(hidden), MAX_ERROR_CHARS);
    return line.endsWith(".") ? line : line + ".";
  }

  @Override
  public void close() {
    http.dispatcher().cancelAll();
    http.connectionPool().evictAll();
  }
}
