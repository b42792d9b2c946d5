package dev.hopline.source.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hopline.core.Threads;
import dev.hopline.source.fetch.Fetched;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/** The browser's one tab, which loads a page and waits until its text has settled. */
final class Tab {
  private static final Duration POLL = Duration.ofMillis(150);
  private static final Duration QUIET = Duration.ofSeconds(1);

  /** A page with little text may only say that it is loading, so it is given longer. */
  private static final Duration QUIET_WITH_LITTLE_TEXT = Duration.ofSeconds(3);

  private static final int LITTLE_TEXT_CHARS = 200;
  private static final String SCRIPT = script();

  private final Browser browser;
  private final Instant halfTime;
  private final Instant deadline;
  private final String mainFrame;
  private final String session;

  Tab(Browser browser, Duration timeLimit) {
    this.browser = browser;
    this.halfTime = Instant.now().plus(timeLimit.dividedBy(2));
    this.deadline = Instant.now().plus(timeLimit);
    browser.call(null, "Browser.setDownloadBehavior", Map.of("behavior", "deny"), deadline);
    this.mainFrame =
        browser
            .call(null, "Target.createTarget", Map.of("url", "about:blank"), deadline)
            .path("targetId")
            .asText();
    this.session =
        browser
            .call(
                null,
                "Target.attachToTarget",
                Map.of("targetId", mainFrame, "flatten", true),
                deadline)
            .path("sessionId")
            .asText();
  }

  private static String script() {
    try (InputStream file = requireNonNull(Tab.class.getResourceAsStream("page.js"))) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isMainFrame(String frame) {
    return mainFrame.equals(frame);
  }

  /** Sends a command whose result does not matter. */
  void send(String method, Map<String, Object> parameters) {
    Future<?> unused = browser.send(session, method, parameters);
  }

  Fetched load(HttpUrl url, PageRequests requests, int maxBytes) {
    browser.on("Fetch.requestPaused", requests::answer);
    browser.on(
        "Page.javascriptDialogOpening",
        dialog -> send("Page.handleJavaScriptDialog", Map.of("accept", false)));
    for (String domain : List.of("Inspector", "Page", "Fetch")) {
      browser.call(session, domain + ".enable", Map.of(), deadline);
    }
    browser.call(session, "Page.navigate", Map.of("url", url.toString()), deadline);
    awaitSettledText(requests);
    Fetched document = requests.document();
    if (!document.isSuccess()) {
      return document;
    }
    JsonNode html = evaluate("html(" + maxBytes + ")");
    if (!html.isTextual()) {
      throw Browser.failure(
          "The page could not be read from the browser, or has more than HOPLINE_FETCH_BYTES.");
    }
    Headers headers =
        document
            .headers()
            .newBuilder()
            .set("Content-Type", "text/html; charset=utf-8")
            .removeAll("ETag")
            .removeAll("Last-Modified")
            .build();
    return new Fetched(document.url(), document.status(), headers, html.asText().getBytes(UTF_8));
  }

  /**
   * A page that never rests, such as one with a ticker or a long poll, is taken after half the
   * time.
   */
  private void awaitSettledText(PageRequests requests) {
    JsonNode last = MissingNode.getInstance();
    Instant changedAt = Instant.now();
    while (true) {
      Threads.sleep(POLL);
      requests.throwIfFailed();
      JsonNode text = evaluate("text()");
      Instant now = Instant.now();
      boolean waiting = requests.isBusy() || !text.path("loaded").asBoolean();
      if (waiting || !text.equals(last)) {
        last = text;
        changedAt = now;
      }
      boolean little = text.path("length").asInt() < LITTLE_TEXT_CHARS;
      boolean settled = now.isAfter(changedAt.plus(little ? QUIET_WITH_LITTLE_TEXT : QUIET));
      if (settled || (now.isAfter(halfTime) && !(little && waiting))) {
        return;
      }
    }
  }

  private JsonNode evaluate(String call) {
    String expression = "(() => {" + SCRIPT + "\nreturn " + call + ";})()";
    return browser
        .call(
            session,
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true),
            deadline)
        .at("/result/value");
  }
}
