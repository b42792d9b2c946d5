package dev.hopline.source.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.read.ReadDocument;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Found;
import dev.hopline.source.sync.Sync;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Takes in the entries of a feed. It never deletes: entries scroll off every feed. */
public final class FeedSync {
  /**
   * What is remembered of an entry.
   *
   * @param stamp absent while its article has yet to be fetched
   */
  record EntryNote(String key, String link, @Nullable String stamp) {}

  /** The feed as the last flawless sync saw it, and the documents that it held. */
  record FeedNote(Validators validators, List<String> documentIds) {}

  private final Sync sync;
  private final Crawler crawler;
  private final Selection selection;
  private final boolean fullText;

  /** With {@code fullText}, the page that an entry links to takes the place of its text. */
  public FeedSync(Sync sync, Fetcher fetcher, Selection selection, boolean fullText) {
    this.sync = sync;
    this.crawler = new Crawler(fetcher, sync);
    this.selection = selection;
    this.fullText = fullText;
  }

  public void run(HttpUrl url) {
    Optional<FeedNote> last =
        sync.sourceNote(FeedNote.class)
            .filter(note -> !note.documentIds().isEmpty())
            .filter(note -> note.documentIds().stream().allMatch(sync::isStored));
    Fetched reply = crawler.listing(url, last.map(FeedNote::validators).orElse(null));
    if (reply.status() == Crawler.NOT_MODIFIED && last.isPresent()) {
      last.get().documentIds().stream().filter(id -> !sync.isDone(id)).forEach(sync::keep);
      return;
    }
    Map<String, FeedEntry> entries = byKey(FeedReader.read(reply.requireSuccess()));
    if (entries.size() > selection.maxPages()) {
      sync.warn(selection.capWarning(entries.size()));
    }
    List<String> ids = new ArrayList<>();
    for (String key : entries.keySet().stream().limit(selection.maxPages()).toList()) {
      String id = sync.intake().idOf(key);
      ids.add(id);
      if (!sync.isDone(id)) {
        sync.attempt(id, () -> visit(id, key, requireNonNull(entries.get(key))));
      }
    }
    sync.saveSourceNote(sync.isFlawless() ? new FeedNote(Validators.of(reply), ids) : null);
  }

  /** Entries with one id or one link are one document, under the key that it first had. */
  private Map<String, FeedEntry> byKey(List<FeedEntry> entries) {
    Map<String, String> keyOfLink = new HashMap<>();
    for (String id : sync.knownIds()) {
      sync.note(id, EntryNote.class).ifPresent(note -> keyOfLink.put(note.link(), note.key()));
    }
    Set<String> sharedLinks = sharedLinks(entries);
    Map<String, FeedEntry> byKey = new LinkedHashMap<>();
    for (FeedEntry entry : entries) {
      if (!isWanted(entry)) {
        continue;
      }
      String key = entry.key();
      if (sharedLinks.contains(entry.canonicalLink())) {
        key = entry.id() != null ? key : entry.digestKey();
      } else if (sync.isKnown(sync.intake().idOf(key))) {
        keyOfLink.put(entry.canonicalLink(), key);
      } else {
        key = keyOfLink.computeIfAbsent(entry.canonicalLink(), link -> entry.key());
      }
      byKey.putIfAbsent(key, entry);
    }
    return byKey;
  }

  /** Some entries are a bare link, which says nothing unless its article is fetched. */
  private boolean isWanted(FeedEntry entry) {
    boolean hasText = entry.title() != null || !entry.html().isEmpty();
    return entry.link() == null ? hasText : (hasText || fullText) && selection.admits(entry.link());
  }

  /** Links that name no one entry, as when every episode of a podcast links to its home page. */
  private static Set<String> sharedLinks(List<FeedEntry> entries) {
    Set<String> shared = new HashSet<>(Set.of(""));
    Map<String, String> titles = new HashMap<>();
    for (FeedEntry entry : entries) {
      String title = requireNonNullElse(entry.title(), entry.html());
      if (!titles.computeIfAbsent(entry.canonicalLink(), link -> title).equals(title)) {
        shared.add(entry.canonicalLink());
      }
    }
    return shared;
  }

  private void visit(String id, String key, FeedEntry entry) {
    EntryNote note = new EntryNote(key, entry.canonicalLink(), entry.stamp());
    if (sync.isStored(id) && sync.note(id, EntryNote.class).filter(note::equals).isPresent()) {
      sync.keep(id);
    } else if (fullText && entry.link() != null) {
      offerArticle(id, entry, entry.link(), note);
    } else {
      sync.offer(ownText(key, entry), note);
    }
  }

  private void offerArticle(String id, FeedEntry entry, HttpUrl link, EntryNote note) {
    Content article;
    try {
      article = article(note.key(), entry, link);
    } catch (HoplineException e) {
      boolean hadArticle = sync.note(id, EntryNote.class).map(EntryNote::stamp).isPresent();
      if (Sync.isOfTheServer(e) || (hadArticle && sync.isStored(id))) {
        throw e;
      }
      sync.warn("The feed's own text stands in for the article " + link + ". " + e.detail());
      sync.offer(ownText(note.key(), entry), new EntryNote(note.key(), note.link(), null));
      return;
    }
    sync.offer(article, note);
  }

  private Content article(String key, FeedEntry entry, HttpUrl link) {
    Fetched page = crawler.page(link, null).requireSuccess();
    Found found =
        new Found(
            key,
            entry.title(),
            page.url().toString(),
            entry.metadata(),
            page.body(),
            page.header("Content-Type"));
    Content content = sync.intake().read(found);
    if (content.needsJavaScript()) {
      throw HoplineException.unreadable(ReadDocument.NEEDS_JAVASCRIPT);
    }
    ErrorPages.refuseOverStored(content, sync.intake());
    return content;
  }

  private Content ownText(String key, FeedEntry entry) {
    String url = entry.link() == null ? null : entry.link().toString();
    return sync.intake()
        .read(Found.ofHtml(key, entry.title(), url, entry.metadata(), entry.html()));
  }
}
