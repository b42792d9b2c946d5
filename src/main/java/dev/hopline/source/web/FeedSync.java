package dev.hopline.source.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.ReadDocument;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.render.Renderer;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Found;
import dev.hopline.source.sync.Sync;
import dev.hopline.source.sync.SyncOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * The connector for RSS, Atom and JSON feeds. It never deletes documents, since old entries drop
 * out of every feed.
 */
@Internal
public final class FeedSync {
  /**
   * The feed as the last flawless sync saw it, and the documents that it held.
   *
   * @param readerVersion a feed that an earlier reader saw is read again, though it has not changed
   */
  record FeedNote(CacheValidators validators, List<String> documentIds, int readerVersion) {}

  private static final int READER_VERSION = 1;

  private final Sync sync;
  private final Crawler crawler;
  private final Selection selection;
  private final boolean fullText;
  private final SoftErrorDetector softErrors;
  private boolean settled = true;

  /** With {@code fullText}, the page that an entry links to takes the place of its text. */
  public FeedSync(Sync sync, Fetcher fetcher, Selection selection, boolean fullText) {
    this(sync, fetcher, null, selection, fullText);
  }

  /** With a browser, each article is read after its JavaScript has run. */
  public FeedSync(
      Sync sync,
      Fetcher fetcher,
      Renderer.@Nullable Session browser,
      Selection selection,
      boolean fullText) {
    this.sync = sync;
    this.crawler = new Crawler(fetcher, browser, sync);
    this.selection = selection;
    this.fullText = fullText;
    this.softErrors = new SoftErrorDetector(sync, crawler);
  }

  public void run(HttpUrl url) {
    Optional<FeedNote> last =
        sync.sourceNote(FeedNote.class)
            .filter(note -> note.readerVersion() == READER_VERSION && !note.documentIds().isEmpty())
            .filter(note -> note.documentIds().stream().allMatch(sync::isStored));
    Fetched reply = crawler.listing(url, last.map(FeedNote::validators).orElse(null));
    if (reply.status() == Crawler.NOT_MODIFIED && last.isPresent()) {
      last.get().documentIds().stream()
          .filter(id -> !sync.isDone(id))
          .forEach(id -> sync.report(id, SyncOutcome.unchanged()));
      return;
    }
    Map<String, FeedEntry> entries =
        FeedKeys.of(
            sync, FeedReader.read(reply.requireSuccess()).stream().filter(this::isWanted).toList());
    if (entries.size() > selection.maxPages()) {
      sync.warn(selection.capWarning(entries.size()));
    }
    List<String> ids = new ArrayList<>();
    for (String key : entries.keySet().stream().limit(selection.maxPages()).toList()) {
      String id = sync.intake().idOf(key);
      ids.add(id);
      if (!sync.isDone(id)) {
        sync.attempt(id, () -> sync.report(id, find(id, key, requireNonNull(entries.get(key)))));
      }
    }
    sync.saveSourceNote(
        sync.isFlawless() && settled
            ? new FeedNote(CacheValidators.of(reply), ids, READER_VERSION)
            : null);
  }

  /** Some entries are a bare link, which says nothing unless its article is fetched. */
  private boolean isWanted(FeedEntry entry) {
    boolean hasText = entry.title() != null || !entry.html().isEmpty();
    return entry.link() == null ? hasText : (hasText || fullText) && selection.admits(entry.link());
  }

  private SyncOutcome find(String id, String key, FeedEntry entry) {
    EntryNote note = EntryNote.of(key, entry);
    Optional<EntryNote> before = sync.note(id, EntryNote.class);
    if (sync.isStored(id) && before.filter(old -> entry.stamp().equals(old.stamp())).isPresent()) {
      return new SyncOutcome.Unchanged(note.with(fullText ? storedArticle(id).orElse(null) : null));
    }
    if (fullText && entry.link() != null) {
      return findArticle(id, entry, entry.link(), note);
    }
    return findOwnText(entry, note);
  }

  private SyncOutcome findOwnText(FeedEntry entry, EntryNote note) {
    Content content = ownText(note.key(), entry);
    if (sync.isKnown(content.documentId())
        && PageText.of(content).body().isEmpty()
        && storedText(content).filter(stored -> !stored.body().isEmpty()).isPresent()) {
      settled = false;
      return SyncOutcome.doubted(
          "The feed gives the entry without its text, so the stored one is kept.");
    }
    return new SyncOutcome.Text(content, note);
  }

  private SyncOutcome findArticle(String id, FeedEntry entry, HttpUrl link, EntryNote note) {
    Optional<PageNote> stored = storedArticle(id);
    try {
      return article(entry, crawler.page(link, null), note, stored);
    } catch (HoplineException e) {
      if (Sync.isOfTheServer(e) || stored.isPresent()) {
        throw e;
      }
      sync.warn("The feed's own text stands in for the article " + link + ". " + e.detail());
      return findOwnText(entry, note.toBeFetchedAgain());
    }
  }

  private Optional<PageNote> storedArticle(String id) {
    Optional<EntryNote> note = sync.note(id, EntryNote.class).filter(EntryNote::hasArticle);
    return note.flatMap(any -> sync.intake().held(id))
        .map(document -> document.info().url())
        .map(url -> requireNonNullElse(note.orElseThrow().article(), PageNote.at(url)));
  }

  /** An article is compared with its stored version, or else with what the feed says of it. */
  private SyncOutcome article(
      FeedEntry entry, RedirectChain landing, EntryNote note, Optional<PageNote> stored) {
    landing.requirePage();
    Content content =
        sync.intake().read(landing.found(note.key(), entry.title(), entry.metadata()));
    if (content.needsJavaScript()) {
      throw HoplineException.unreadable(ReadDocument.NEEDS_JAVASCRIPT);
    }
    PageText text = PageText.of(content);
    PageText announced = PageText.of(ownText(note.key(), entry));
    boolean unproven =
        stored.isEmpty()
            || sync.note(content.documentId(), EntryNote.class)
                .filter(EntryNote::doubtsItsArticle)
                .isPresent();
    if (unproven && !text.isRenamedFrom(announced) && !text.body().isEmpty()) {
      return new SyncOutcome.Text(content, note.with(PageNote.of(landing, false)));
    }
    PageText before = stored.flatMap(page -> storedText(content)).orElse(announced);
    // A feed's links often lead through a proxy, so a first redirect is no sign of anything.
    HttpUrl expected =
        landing.wasSentHome() || landing.markup().hasPasswordField()
            ? landing.asked()
            : landing.url();
    PageNote page = stored.orElseGet(() -> PageNote.at(expected.toString()));
    PageChange change = new PageChange(before, page, text, landing);
    Optional<String> standIn = softErrors.find(landing, text, change, page);
    if (standIn.isPresent()) {
      throw stored.isPresent()
          ? SoftErrorDetector.refusal(landing, standIn.get())
          : Crawler.failure(landing.asked().host() + " answered with " + standIn.get() + ".");
    }
    EntryNote next = note.with(PageNote.of(landing, false));
    // The article may be an error page, so mark it to be fetched again even if the entry does not
    // change.
    if (new PageChange(announced, page, text, landing).isForeign()) {
      settled = false;
      return new SyncOutcome.Text(content, next.toBeFetchedAgain());
    }
    return new SyncOutcome.Text(content, next);
  }

  private Optional<PageText> storedText(Content content) {
    return sync.intake().stored(content).map(PageText::of);
  }

  private Content ownText(String key, FeedEntry entry) {
    String url = entry.link() == null ? null : entry.link().toString();
    String base =
        entry.base() == null
            ? ""
            : "<base href=\"" + Found.escaped(entry.base().toString()) + "\">";
    return sync.intake()
        .read(Found.ofHtml(key, entry.title(), url, entry.metadata(), base + entry.html()));
  }
}
