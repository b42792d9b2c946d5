package dev.hopline.source.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crawlercommons.robots.BaseRobotRules;
import crawlercommons.robots.SimpleRobotRulesParser;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.model.UpstreamException;
import dev.hopline.read.ContentType;
import dev.hopline.read.html.PageMarkup;
import dev.hopline.source.fetch.CircuitBreaker;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.render.Renderer;
import dev.hopline.source.sync.Sync;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/**
 * The web crawler of one sync. It follows redirects, checks robots.txt for every URL on the way to
 * a page, and stops asking a site that seems down or demands a long pause.
 */
final class Crawler {
  static final int NOT_MODIFIED = 304;
  private static final int MAX_REDIRECTS = 8;
  private static final int FAILURES_THAT_MEAN_DOWN = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> PERMANENT = Set.of(301, 308);

  /** The site's robots.txt forbids the page. */
  static final class Disallowed extends HoplineException {
    private static final long serialVersionUID = 1;

    Disallowed(HttpUrl url) {
      super(Problem.FORBIDDEN, "The robots.txt of " + url.host() + " disallows it.");
    }
  }

  private static final class Site {
    @Nullable BaseRobotRules rules;
    @Nullable String closedBecause;
    final CircuitBreaker circuitBreaker = new CircuitBreaker(FAILURES_THAT_MEAN_DOWN);

    Duration crawlDelay() {
      return Duration.ofMillis(rules == null ? 0 : Math.max(0, rules.getCrawlDelay()));
    }
  }

  private final Fetcher fetcher;
  private final Renderer.@Nullable Session browser;
  private final Sync sync;
  private final Map<HttpUrl, Site> sites = new HashMap<>();

  Crawler(Fetcher fetcher, Renderer.@Nullable Session browser, Sync sync) {
    this.browser = browser;
    this.fetcher = fetcher;
    this.sync = sync;
  }

  /** Fetches a sitemap or feed. Those are published for programs, so robots.txt is not asked. */
  Fetched listing(HttpUrl url, @Nullable CacheValidators validators) {
    return follow(url, validators, false).reply();
  }

  /** Fetches a page, and follows also the redirects that are written in its markup. */
  RedirectChain page(HttpUrl url, @Nullable CacheValidators validators) {
    if (browser == null) {
      return follow(url, validators, true);
    }
    // Scripts may render different text from the same HTML, so the request is not conditional.
    RedirectChain landing = follow(url, null, true);
    return landing.reply().isSuccess() && isHtml(landing.reply())
        ? rendered(browser, landing)
        : landing;
  }

  /** A script that goes to another address counts as a temporary redirect. */
  private RedirectChain rendered(Renderer.Session session, RedirectChain landing) {
    Fetched page = session.render(landing.reply(), this::requireAllowed);
    boolean moved = !page.url().equals(landing.url());
    List<HttpUrl> route = new ArrayList<>(landing.route());
    if (moved) {
      route.add(page.url());
    }
    return new RedirectChain(route, landing.temporary() || moved, page, markupOf(page));
  }

  private RedirectChain follow(
      HttpUrl start, @Nullable CacheValidators validators, boolean isPage) {
    List<HttpUrl> route = new ArrayList<>();
    boolean temporary = false;
    HttpUrl url = Urls.withoutFragment(start);
    while (route.size() <= MAX_REDIRECTS) {
      route.add(url);
      sync.stopIfUnwanted();
      if (isPage) {
        requireAllowed(url);
      }
      Fetched reply = get(url, validators);
      PageMarkup markup = isPage ? markupOf(reply) : PageMarkup.NONE;
      Optional<HttpUrl> next = nextStep(reply, markup);
      if (next.isEmpty()) {
        return new RedirectChain(route, temporary, reply, markup);
      }
      temporary |= !PERMANENT.contains(reply.status());
      url = next.get();
    }
    throw failure(start.host() + " redirects more than " + MAX_REDIRECTS + " times.");
  }

  private static Optional<HttpUrl> nextStep(Fetched reply, PageMarkup markup) {
    if (!REDIRECTS.contains(reply.status())) {
      return Urls.resolve(reply.url(), markup.forwardsTo())
          .map(Urls::withoutFragment)
          .filter(target -> !target.equals(reply.url()));
    }
    HttpUrl target =
        Urls.resolve(reply.url(), reply.header("Location"))
            .orElseThrow(() -> failure(reply.url().host() + " redirects to no http(s) address."));
    return Optional.of(Urls.withoutFragment(target));
  }

  /** Tags are ASCII in nearly every encoding, so the page's own need not be known. */
  private static PageMarkup markupOf(Fetched reply) {
    return reply.isSuccess() && isHtml(reply)
        ? PageMarkup.of(
            new String(reply.body(), UTF_8), reply.header("Refresh"), reply.header("X-Robots-Tag"))
        : PageMarkup.NONE;
  }

  private static boolean isHtml(Fetched reply) {
    String type = ContentType.parse(reply.header("Content-Type")).mediaType();
    return type != null
        ? type.contains("html")
        : new String(reply.body(), UTF_8).stripLeading().startsWith("<");
  }

  private Fetched get(HttpUrl url, @Nullable CacheValidators validators) {
    Site site = openSite(url);
    Request.Builder request = new Request.Builder().url(url).header("Accept", "*/*");
    if (validators != null) {
      validators.addTo(request, url);
    }
    site.circuitBreaker.awaitPause();
    try {
      Fetched reply = fetcher.fetch(request.build(), url.host(), site.crawlDelay());
      site.circuitBreaker.succeeded();
      return reply;
    } catch (UpstreamException e) {
      if (e.kind() == UpstreamException.Kind.PASSING && site.circuitBreaker.endsWith(e)) {
        site.closedBecause = "the site is down or asks for a pause: " + e.detail();
      }
      throw e;
    }
  }

  private void requireAllowed(HttpUrl url) {
    Site site = openSite(url);
    if (site.rules == null) {
      try {
        site.rules = rulesOf(robotsUrl(url));
      } catch (UpstreamException e) {
        site.closedBecause = "the site's robots.txt could not be read: " + e.detail();
        throw closed(site);
      }
    }
    if (!site.rules.isAllowed(url.toString())) {
      throw new Disallowed(url);
    }
  }

  /** A missing robots.txt allows everything; one that fails allows nothing for now. */
  private BaseRobotRules rulesOf(HttpUrl robots) {
    Fetched reply = listing(robots, null);
    return new SimpleRobotRulesParser()
        .parseContent(
            robots.toString(),
            reply.isSuccess() ? reply.body() : new byte[0],
            "text/plain",
            List.of(Fetcher.AGENT.toLowerCase(Locale.ROOT)));
  }

  private Site openSite(HttpUrl url) {
    Site site = sites.computeIfAbsent(robotsUrl(url), unused -> new Site());
    if (site.closedBecause != null) {
      throw closed(site);
    }
    return site;
  }

  private static HttpUrl robotsUrl(HttpUrl url) {
    return requireNonNull(url.resolve("/robots.txt"));
  }

  private static UpstreamException closed(Site site) {
    return failure("It was not fetched, because " + site.closedBecause);
  }

  static UpstreamException failure(String detail) {
    return new UpstreamException(UpstreamException.Kind.THIS_CALL, detail);
  }
}
