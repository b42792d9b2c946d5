package dev.hopline.source.web;

import dev.hopline.core.Internal;
import dev.hopline.read.ReadDocument;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.render.Renderer;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Intake;
import dev.hopline.source.sync.Sync;
import dev.hopline.source.sync.SyncOutcome;
import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The connector for web pages, listed by the caller or by a sitemap. */
@Internal
public final class PageSync {
  private final Sync sync;
  private final Fetcher fetcher;
  private final Crawler crawler;
  private final Selection selection;
  private final SoftErrorDetector softErrors;
  private final SuspectChanges suspectChanges;
  private final ListedPages listed = new ListedPages();
  private final List<HttpUrl> disallowed = new ArrayList<>();

  public PageSync(Sync sync, Fetcher fetcher, Selection selection) {
    this(sync, fetcher, null, selection);
  }

  /** With a browser, each page is read after its JavaScript has run. */
  public PageSync(
      Sync sync, Fetcher fetcher, Renderer.@Nullable Session browser, Selection selection) {
    this.sync = sync;
    this.fetcher = fetcher;
    this.crawler = new Crawler(fetcher, browser, sync);
    this.selection = selection;
    this.softErrors = new SoftErrorDetector(sync, crawler);
    this.suspectChanges = new SuspectChanges(sync);
  }

  /** Syncs these pages, and deletes those that are no longer among them. */
  public void ofUrls(List<HttpUrl> urls) {
    visitAll(urls).forEach(id -> sync.report(id, SyncOutcome.gone()));
  }

  /**
   * Syncs the pages of a sitemap. A page that it no longer lists is deleted if the list can be
   * trusted, and otherwise only if the page itself says that it is gone.
   */
  public void ofSitemap(HttpUrl url) {
    Sitemaps sitemap = new Sitemaps(sync, crawler, fetcher, selection);
    sitemap.read(url);
    List<String> unlisted = visitAll(sitemap.pages());
    Optional<String> unread = sitemap.unreadPart();
    Optional<String> doubt =
        sitemap.doubt().or(() -> listed.doubt(unlisted.size(), sitemap.relative()));
    for (String id : unlisted) {
      if (unread.isPresent()) {
        sync.report(id, SyncOutcome.notReached(unread.get()));
      } else {
        sync.attempt(id, () -> sync.report(id, findUnlisted(id, doubt)));
      }
    }
  }

  /** Returns the ids of the known documents that are not among the pages. */
  private List<String> visitAll(List<HttpUrl> urls) {
    Map<String, HttpUrl> pages = new LinkedHashMap<>();
    urls.stream()
        .map(Urls::withoutFragment)
        .filter(selection::admits)
        .forEach(url -> pages.putIfAbsent(idOf(url), url));
    if (pages.size() > selection.maxPages()) {
      sync.warn(selection.capWarning(pages.size()));
    }
    // Known pages come first, so that a site that outgrows the cap keeps the same ones fresh.
    List<HttpUrl> inOrder =
        pages.values().stream()
            .sorted(Comparator.comparing(url -> !sync.isKnown(idOf(url))))
            .toList();
    inOrder.stream().limit(selection.maxPages()).forEachOrdered(this::visit);
    suspectChanges.report();
    SyncOutcome pastTheCap = SyncOutcome.notReached(selection.capWarning(pages.size()));
    inOrder.stream().skip(selection.maxPages()).forEach(url -> sync.report(idOf(url), pastTheCap));
    if (!disallowed.isEmpty()) {
      sync.warn(
          "Pages that robots.txt disallows were left alone: "
              + disallowed.size()
              + ", such as "
              + disallowed.get(0));
    }
    return sync.knownIds().stream().filter(id -> !pages.containsKey(id)).toList();
  }

  private String idOf(HttpUrl url) {
    return sync.intake().idOf(Urls.key(url));
  }

  private void visit(HttpUrl url) {
    String id = idOf(url);
    listed.add(url, sync.isKnown(id));
    if (sync.isDone(id)) {
      listed.answered(url);
    } else {
      sync.attempt(id, () -> fetch(id, url));
      suspectChanges.reportIfFull();
    }
  }

  private void fetch(String id, HttpUrl url) {
    Optional<PageNote> note = sync.note(id, PageNote.class);
    CacheValidators validators =
        sync.isStored(id) ? note.map(PageNote::validators).orElse(null) : null;
    RedirectChain landing;
    try {
      landing = crawler.page(url, validators);
    } catch (Crawler.Disallowed e) {
      disallowed.add(url);
      sync.report(id, SyncOutcome.notReached(e.detail()));
      return;
    }
    if (landing.reply().status() == Crawler.NOT_MODIFIED && validators != null) {
      listed.answered(url);
      sync.report(id, SyncOutcome.unchanged());
    } else if (landing.saysOfThePage(HttpURLConnection.HTTP_GONE)) {
      sync.report(id, SyncOutcome.gone());
    } else {
      landing.requirePage();
      Content content = sync.intake().read(landing.found(Urls.key(url), null, Map.of()));
      Optional<PageText> stored = sync.intake().stored(content).map(PageText::of);
      if (stored.isEmpty()) {
        reportFirst(content, landing);
      } else if (content.needsJavaScript() && sync.isKnown(id)) {
        sync.report(id, SyncOutcome.doubted(ReadDocument.NEEDS_JAVASCRIPT));
      } else {
        reportNext(
            content, landing, stored.get(), note.orElseGet(() -> PageNote.at(url.toString())));
      }
    }
  }

  private void reportFirst(Content content, RedirectChain landing) {
    PageNote note = softErrors.admitFirst(landing, PageText.of(content));
    if (!note.servedForAnyPath()) {
      listed.answered(landing.asked());
    } else if (!RedirectChain.isHome(landing.asked())) {
      sync.remark(
          "The site gives the text of "
              + landing.asked()
              + " also for addresses that do not exist.");
    }
    sync.report(content.documentId(), new SyncOutcome.Text(content, note));
  }

  private void reportNext(
      Content content, RedirectChain landing, PageText stored, PageNote before) {
    PageText text = PageText.of(content);
    PageChange change = new PageChange(stored, before, text, landing);
    Optional<String> standIn = softErrors.find(landing, text, change, before);
    if (standIn.isPresent()) {
      suspectChanges.refused(landing, text);
      throw SoftErrorDetector.refusal(landing, standIn.get());
    }
    PageNote note = softErrors.noteOfNext(landing, text, change, before);
    if (!note.servedForAnyPath()) {
      listed.answered(landing.asked());
    }
    if (change.isRenamed() || change.isUnrelated()) {
      suspectChanges.hold(new SyncOutcome.Text(content, note), landing, stored, text);
    } else {
      sync.report(content.documentId(), new SyncOutcome.Text(content, note));
    }
  }

  private SyncOutcome findUnlisted(String id, Optional<String> doubtOfAll) {
    HttpUrl url = addressOf(id);
    Optional<String> doubt = doubtOfAll.or(() -> listed.doubtOf(url));
    if (doubt.isEmpty() || !selection.admits(url) || sync.intake().held(id).isEmpty()) {
      return SyncOutcome.gone();
    }
    RedirectChain landing = crawler.page(url, null);
    if (landing.saysOfThePage(HttpURLConnection.HTTP_GONE)
        || landing.saysOfThePage(HttpURLConnection.HTTP_NOT_FOUND)
        || (landing.isRedirected() && !landing.temporary() && listed.hasAnswered(landing.url()))) {
      return SyncOutcome.gone();
    }
    sync.warn(doubt.get());
    return SyncOutcome.notReached(doubt.get());
  }

  /**
   * The listed URL, recovered from the id. If the id may be truncated, the URL that it last led to.
   */
  private HttpUrl addressOf(String id) {
    HttpUrl last = HttpUrl.get(sync.note(id, PageNote.class).orElseThrow().url());
    HttpUrl inId = HttpUrl.parse(last.scheme() + "://" + id.substring(id.indexOf('/') + 1));
    return inId != null && id.length() <= Intake.KEY_CHARS ? inId : last;
  }
}
