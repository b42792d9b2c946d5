package dev.hopline.source.web;

import dev.hopline.source.fetch.Urls;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;

/**
 * Tracks which pages of a sitemap could be read, to decide whether to trust it for deletions. If
 * its URLs lead nowhere, the sitemap is misconfigured, and a stored page's absence from it means
 * nothing.
 */
final class ListedPages {
  private static final String CONSEQUENCE =
      ", so a page that it leaves out is deleted only if it answers 404 or 410.";

  /**
   * Losing most pages is suspicious only from this many on, since a small site often loses most of
   * its few.
   */
  private static final int MANY = 10;

  private final Set<String> answered = new HashSet<>();
  private final Map<String, Integer> unreadNewByFileName = new HashMap<>();
  private final Set<HttpUrl> unreadNew = new HashSet<>();
  private int count;

  void add(HttpUrl url, boolean known) {
    count++;
    if (!known && unreadNew.add(url)) {
      unreadNewByFileName.merge(RedirectChain.fileName(url), 1, Integer::sum);
    }
  }

  void answered(HttpUrl url) {
    answered.add(Urls.key(url));
    if (unreadNew.remove(url)) {
      unreadNewByFileName.merge(RedirectChain.fileName(url), -1, Integer::sum);
    }
  }

  boolean hasAnswered(HttpUrl url) {
    return answered.contains(Urls.key(url));
  }

  /**
   * The reason, if any, to delete no page merely for being unlisted. {@code unlisted} counts such
   * pages.
   */
  Optional<String> doubt(int unlisted, Set<HttpUrl> relative) {
    if (answered.isEmpty()) {
      return Optional.of("No page of the sitemap could be read" + CONSEQUENCE);
    }
    if (unreadNew.size() > answered.size()) {
      return Optional.of("Most pages of the sitemap could not be read" + CONSEQUENCE);
    }
    if (unreadNew.stream().anyMatch(relative::contains)) {
      return Optional.of(
          "An entry of the sitemap is no whole address and leads to no page" + CONSEQUENCE);
    }
    if (unlisted >= MANY && unlisted > count) {
      return Optional.of("The sitemap has lost most of its pages at once" + CONSEQUENCE);
    }
    return Optional.empty();
  }

  /** The reason, if any, not to delete this page merely for being unlisted. */
  Optional<String> doubtOf(HttpUrl unlisted) {
    if (unreadNewByFileName.getOrDefault(RedirectChain.fileName(unlisted), 0) > 0) {
      return Optional.of(
          "The sitemap gives pages new addresses that could not be read" + CONSEQUENCE);
    }
    return Optional.empty();
  }
}
