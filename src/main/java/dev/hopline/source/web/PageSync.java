package dev.hopline.source.web;

import dev.hopline.read.ReadDocument;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Found;
import dev.hopline.source.sync.Sync;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;

/** Keeps a list of pages in step, whether a caller or a sitemap gave it. */
public final class PageSync {
  private static final int GONE = 410;

  private final Sync sync;
  private final Fetcher fetcher;
  private final Crawler crawler;
  private final Selection selection;
  private final List<HttpUrl> disallowed = new ArrayList<>();

  public PageSync(Sync sync, Fetcher fetcher, Selection selection) {
    this.sync = sync;
    this.fetcher = fetcher;
    this.crawler = new Crawler(fetcher, sync);
    this.selection = selection;
  }

  /** Syncs these pages, and deletes those that are no longer among them. */
  public void ofUrls(List<HttpUrl> urls) {
    visitAll(urls).forEach(sync::delete);
  }

  /**
   * Syncs the pages of a sitemap. A page that it no longer lists is deleted if all of it was read.
   */
  public void ofSitemap(HttpUrl url) {
    Sitemaps listing = new Sitemaps(sync, crawler, fetcher, selection);
    listing.read(url);
    List<String> unlisted = visitAll(listing.pages());
    switch (listing.trust()) {
      case WHOLE -> unlisted.forEach(sync::delete);
      case DOUBTFUL -> unlisted.forEach(this::deleteIfGone);
      case BROKEN -> {}
    }
  }

  /** Returns the ids of the known documents that are not among the pages. */
  private List<String> visitAll(List<HttpUrl> urls) {
    Map<String, HttpUrl> pages = new LinkedHashMap<>();
    urls.stream()
        .map(Urls::withoutFragment)
        .filter(selection::admits)
        .forEach(url -> pages.putIfAbsent(sync.intake().idOf(Urls.key(url)), url));
    if (pages.size() > selection.maxPages()) {
      sync.warn(selection.capWarning(pages.size()));
    }
    // Known pages come first, so that a site that outgrows the cap keeps the same ones fresh.
    pages.entrySet().stream()
        .sorted(Comparator.comparing(page -> !sync.isKnown(page.getKey())))
        .limit(selection.maxPages())
        .filter(page -> !sync.isDone(page.getKey()))
        .forEachOrdered(
            page -> sync.attempt(page.getKey(), () -> visit(page.getKey(), page.getValue())));
    if (!disallowed.isEmpty()) {
      sync.warn(
          "Pages that robots.txt disallows were left alone: "
              + disallowed.size()
              + ", such as "
              + disallowed.get(0));
    }
    return sync.knownIds().stream().filter(id -> !pages.containsKey(id)).toList();
  }

  private void visit(String id, HttpUrl url) {
    Validators validators = sync.isStored(id) ? sync.note(id, Validators.class).orElse(null) : null;
    Fetched reply;
    try {
      reply = crawler.page(url, validators);
    } catch (Crawler.Disallowed e) {
      disallowed.add(url);
      return;
    }
    if (reply.status() == Crawler.NOT_MODIFIED && validators != null) {
      sync.keep(id);
    } else if (reply.status() == GONE) {
      sync.delete(id);
    } else {
      offer(Urls.key(url), reply.requireSuccess());
    }
  }

  private void offer(String key, Fetched reply) {
    Found found =
        new Found(
            key,
            null,
            reply.url().toString(),
            Map.of(),
            reply.body(),
            reply.header("Content-Type"));
    Content content = sync.intake().read(found);
    if (content.needsJavaScript()
        && sync.isKnown(content.documentId())
        && sync.intake().stored(content).isPresent()) {
      sync.keep(content.documentId(), ReadDocument.NEEDS_JAVASCRIPT);
      return;
    }
    ErrorPages.refuseOverStored(content, sync.intake());
    sync.offer(content, Validators.of(reply));
  }

  private void deleteIfGone(String id) {
    HttpUrl url = HttpUrl.get(sync.note(id, Validators.class).orElseThrow().url());
    sync.attempt(
        id,
        () -> {
          int status = crawler.page(url, null).status();
          if (status == GONE || status == 404) {
            sync.delete(id);
          }
        });
  }
}
