package dev.hopline.source.render;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/**
 * Makes one page's requests on the browser's behalf, through the {@link Fetcher} and its address
 * rules.
 */
final class PageRequests implements AutoCloseable {
  private static final int AT_ONCE = 6;
  private static final int MOST_REQUESTS = 500;

  /** Pictures, fonts, streams and the like add no text, and are not fetched. */
  private static final Set<String> FETCHED =
      Set.of("Document", "Script", "Stylesheet", "XHR", "Fetch", "Preflight", "Other");

  private static final Set<String> CACHED = Set.of("Script", "Stylesheet");
  private static final Set<String> BRING_TEXT = Set.of("Script", "XHR", "Fetch");

  /** These describe the connection or the body's encoding, which are the fetcher's business. */
  private static final Pattern NOT_PASSED_ON =
      Pattern.compile(
          "(?i)host|connection|accept-encoding|content-encoding|content-length|transfer-encoding");

  private final Tab tab;
  private final Fetcher fetcher;
  private final Cache<HttpUrl, Fetched> assets;
  private final Fetched page;
  private final Consumer<HttpUrl> requireAllowed;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(AT_ONCE, Threads.named("render"));
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger underWay = new AtomicInteger();
  private final AtomicLong bytes = new AtomicLong();
  private volatile @Nullable Fetched document;
  private volatile @Nullable RuntimeException failure;

  PageRequests(
      Tab tab,
      Fetcher fetcher,
      Cache<HttpUrl, Fetched> assets,
      Fetched page,
      Consumer<HttpUrl> requireAllowed) {
    this.tab = tab;
    this.fetcher = fetcher;
    this.assets = assets;
    this.page = page;
    this.requireAllowed = requireAllowed;
  }

  boolean isBusy() {
    return underWay.get() > 0;
  }

  /** The reply that the tab now shows. */
  Fetched document() {
    throwIfFailed();
    return requireNonNullElse(document, page);
  }

  /**
   * Throws if the page lacks something of its own site, since its text may then be an error
   * message.
   */
  void throwIfFailed() {
    RuntimeException known = failure;
    if (known != null) {
      throw known;
    }
  }

  /** Takes the parameters of a {@code Fetch.requestPaused} event. */
  void answer(JsonNode paused) {
    HttpUrl url = HttpUrl.parse(paused.at("/request/url").asText());
    if (url == null
        || !FETCHED.contains(paused.path("resourceType").asText())
        || url.encodedPath().equals("/favicon.ico")
        || threads.isShutdown()) {
      refuse(paused);
    } else if (made.incrementAndGet() > MOST_REQUESTS || bytes.get() > fetcher.maxBytes()) {
      failure =
          Browser.failure(
              "The page makes more than "
                  + MOST_REQUESTS
                  + " requests, or loads more than HOPLINE_FETCH_BYTES.");
      refuse(paused);
    } else {
      underWay.incrementAndGet();
      threads.execute(() -> fetchAndAnswer(paused, url));
    }
  }

  private void fetchAndAnswer(JsonNode paused, HttpUrl url) {
    String type = paused.path("resourceType").asText();
    boolean isThePage = type.equals("Document") && tab.isMainFrame(paused.path("frameId").asText());
    boolean isNeeded = isThePage || (BRING_TEXT.contains(type) && isOfTheSite(url));
    try {
      Fetched reply = isThePage ? navigate(paused, url) : fetch(paused, url, type);
      if (isNeeded && reply.failure().kind() == UpstreamException.Kind.PASSING) {
        throw reply.failure();
      }
      fulfil(paused, reply);
    } catch (RuntimeException e) {
      if (isNeeded) {
        failure =
            e instanceof UpstreamException known
                ? Browser.failure("A request of the page failed: " + known.detail())
                : e;
      }
      refuse(paused);
    } finally {
      underWay.decrementAndGet();
    }
  }

  private boolean isOfTheSite(HttpUrl url) {
    String domain = page.url().topPrivateDomain();
    return domain == null
        ? url.host().equals(page.url().host()) && url.port() == page.url().port()
        : domain.equals(url.topPrivateDomain());
  }

  /** The first navigation is to the page that has been fetched already. */
  private synchronized Fetched navigate(JsonNode paused, HttpUrl url) {
    Fetched reply = page;
    if (document != null) {
      requireAllowed.accept(url);
      reply = fetcher.sendInTurn(requestOf(paused.path("request"), url), url.host());
    }
    document = reply;
    return reply;
  }

  private Fetched fetch(JsonNode paused, HttpUrl url, String type) {
    Fetched reply = CACHED.contains(type) ? assets.getIfPresent(url) : null;
    if (reply == null) {
      reply = fetcher.send(requestOf(paused.path("request"), url));
      if (CACHED.contains(type) && reply.isSuccess()) {
        assets.put(url, reply);
      }
    }
    bytes.addAndGet(reply.body().length);
    return reply;
  }

  private static Request requestOf(JsonNode asked, HttpUrl url) {
    Headers.Builder headers = new Headers.Builder();
    asked
        .path("headers")
        .forEachEntry(
            (name, value) -> {
              if (!NOT_PASSED_ON.matcher(name).matches()) {
                headers.addUnsafeNonAscii(name, value.asText());
              }
            });
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    asked
        .path("postDataEntries")
        .forEach(
            entry -> body.writeBytes(Base64.getDecoder().decode(entry.path("bytes").asText())));
    String method = asked.path("method").asText();
    boolean hasBody = !Set.of("GET", "HEAD", "OPTIONS").contains(method);
    return new Request.Builder()
        .url(url)
        .headers(headers.build())
        .method(method, hasBody ? RequestBody.create(body.toByteArray()) : null)
        .build();
  }

  /** A redirect is handed over too, so the browser's next request comes back here. */
  private void fulfil(JsonNode paused, Fetched reply) {
    List<Map<String, String>> headers = new ArrayList<>();
    for (int at = 0; at < reply.headers().size(); at++) {
      if (!NOT_PASSED_ON.matcher(reply.headers().name(at)).matches()) {
        headers.add(Map.of("name", reply.headers().name(at), "value", reply.headers().value(at)));
      }
    }
    tab.send(
        "Fetch.fulfillRequest",
        Map.of(
            "requestId",
            paused.path("requestId").asText(),
            "responseCode",
            reply.status(),
            "responsePhrase",
            "Reply",
            "responseHeaders",
            headers,
            "body",
            Base64.getEncoder().encodeToString(reply.body())));
  }

  private void refuse(JsonNode paused) {
    tab.send(
        "Fetch.failRequest",
        Map.of("requestId", paused.path("requestId").asText(), "errorReason", "BlockedByClient"));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
