package dev.hopline.source.web;

import dev.hopline.read.html.PageMarkup;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.sync.Found;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * A response, with the redirects that led to it.
 *
 * @param route every URL that was requested, from the first to the one that answered
 * @param temporary whether any step was not a permanent redirect
 */
record RedirectChain(List<HttpUrl> route, boolean temporary, Fetched reply, PageMarkup markup) {
  /** Header values with which firewalls mark a bot check. The header's name differs by vendor. */
  private static final Set<String> CHALLENGES = Set.of("challenge", "captcha");

  HttpUrl asked() {
    return route.get(0);
  }

  HttpUrl url() {
    return reply.url();
  }

  boolean isRedirected() {
    return route.size() > 1;
  }

  /**
   * Whether the page itself has this status. The status at the end of a temporary redirect does not
   * count.
   */
  boolean saysOfThePage(int status) {
    return reply.status() == status && !temporary;
  }

  /** Throws unless the status and headers say that the body is the page, whole. */
  void requirePage() {
    int status = reply.status();
    if (reply.isSuccess()
        && reply.headers().toMultimap().values().stream()
            .flatMap(List::stream)
            .anyMatch(value -> CHALLENGES.contains(value.toLowerCase(Locale.ROOT)))) {
      throw Crawler.failure(url().host() + " answered with a check for bots in place of the page.");
    }
    if (status != HttpURLConnection.HTTP_OK && status != HttpURLConnection.HTTP_NOT_AUTHORITATIVE) {
      throw reply.failure();
    }
  }

  Found found(String key, @Nullable String title, Map<String, Object> metadata) {
    return new Found(
        key, title, url().toString(), metadata, reply.body(), reply.header("Content-Type"));
  }

  boolean wasSentHome() {
    return !isHome(asked())
        && route.stream().anyMatch(step -> isHome(step) && step.host().equals(asked().host()));
  }

  static boolean isHome(HttpUrl url) {
    return url.query() == null && url.encodedPath().matches("/(?:index\\.\\w+)?");
  }

  /** The last part of the path without its extension, which most moves leave as it is. */
  static String fileName(HttpUrl url) {
    return url.encodedPath()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("(?:/index)?(?:\\.\\w{1,5})?/?$", "")
        .replaceFirst(".*/", "");
  }
}
