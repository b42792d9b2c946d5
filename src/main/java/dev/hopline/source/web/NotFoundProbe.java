package dev.hopline.source.web;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.source.sync.Sync;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * Detects soft 404s by requesting a random URL that cannot exist. A page that looks like the reply
 * is the site's "not found" page, or the notice that it shows everywhere while it is down.
 */
final class NotFoundProbe {
  private static final int FOLDERS_REMEMBERED = 64;
  private static final double SAME_SHARE = 0.8;

  private record Answer(HttpUrl asked, HttpUrl url, PageText text) {}

  private final Sync sync;
  private final Crawler crawler;
  private final Cache<HttpUrl, Optional<Answer>> answerByFolder =
      Caffeine.newBuilder().maximumSize(FOLDERS_REMEMBERED).build();

  NotFoundProbe(Sync sync, Crawler crawler) {
    this.sync = sync;
    this.crawler = crawler;
  }

  /** Whether the site gives this page for an unknown URL at its root. */
  boolean give(RedirectChain page, PageText text) {
    HttpUrl asked = page.asked();
    return answersIn(List.of("/"), asked).anyMatch(answer -> isSame(answer, asked, text, false));
  }

  /**
   * Like the other form, for a page with a stored version. If it differs much from that version, an
   * unknown URL in its own folder is tried too. Newly sharing a title or opening with the reply is
   * then enough, since the suggestions on a "not found" page vary.
   */
  boolean give(RedirectChain page, PageText text, PageChange change) {
    HttpUrl asked = page.asked();
    String folder = asked.encodedPath().endsWith("/") ? ".." : ".";
    boolean suspect = change.isRenamed() || change.isUnrelated();
    return answersIn(suspect ? List.of("/", folder) : List.of("/"), asked)
        .anyMatch(
            answer ->
                isSame(answer, asked, text, change.isForeign())
                    || (change.isRenamed() && text.hasNameOf(answer.text()))
                    || (change.isUnrelated() && change.newlyOpensLike(answer.text())));
  }

  private Stream<Answer> answersIn(List<String> folders, HttpUrl asked) {
    return folders.stream()
        .map(folder -> requireNonNull(asked.resolve(folder)))
        .flatMap(url -> answerByFolder.get(url, this::ask).stream())
        // The page to which unknown addresses are redirected is a real one.
        .filter(answer -> !answer.url().equals(asked));
  }

  private static boolean isSame(Answer answer, HttpUrl asked, PageText text, boolean foreign) {
    List<HttpUrl> both = List.of(answer.asked(), asked);
    PageText unknown = answer.text().withoutEchoOf(both);
    PageText page = text.withoutEchoOf(both);
    boolean sameName = page.name().equals(unknown.name());
    return (foreign && page.hasNameOf(unknown))
        || ((sameName || foreign)
            && page.shareIn(unknown) >= SAME_SHARE
            && unknown.shareIn(page) >= SAME_SHARE);
  }

  /**
   * Fetches a random URL in the folder. The reply is used whatever its status, since a cache may
   * pass the site's 404 page on as a 200.
   */
  private Optional<Answer> ask(HttpUrl folder) {
    HttpUrl url = folder.newBuilder().addPathSegment("hopline0" + Digests.random(8)).build();
    try {
      RedirectChain landing = crawler.page(url, null);
      PageText text = PageText.of(sync.intake().read(landing.found("unknown", null, Map.of())));
      return Optional.of(new Answer(url, landing.url(), text));
    } catch (HoplineException e) {
      if (Sync.isOfTheServer(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
