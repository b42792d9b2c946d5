package dev.hopline.source.web;

import dev.hopline.source.fetch.Urls;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;

/**
 * How the pages of a well-formed sitemap fared. If they lead nowhere, the sitemap was made with
 * wrong settings, and it means nothing that the stored pages are missing from it.
 */
final class ListedPages {
  private static final String CONSEQUENCE =
      ", so a page that it leaves out is deleted only if it answers 404 or 410.";

  /** Fewer pages than this are often most of a small site. */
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

  /** Why no page should go just for being left out, given how many are. */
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

  /** Why this page should not go just for being left out. */
  Optional<String> doubtOf(HttpUrl unlisted) {
    if (unreadNewByFileName.getOrDefault(RedirectChain.fileName(unlisted), 0) > 0) {
      return Optional.of(
          "The sitemap gives pages new addresses that could not be read" + CONSEQUENCE);
    }
    return Optional.empty();
  }
}
