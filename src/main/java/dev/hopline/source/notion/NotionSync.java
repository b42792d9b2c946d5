package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.model.UpstreamException;
import dev.hopline.read.write.Blocks;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.sync.Found;
import dev.hopline.source.sync.Sync;
import dev.hopline.store.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;

/**
 * Walks a workspace down from its roots. The blocks of a page are fetched only if it was edited.
 * After a walk without a failure, what it did not reach is deleted; after any other, only what
 * Notion says is in the trash.
 */
public final class NotionSync {
  /** Edit times count whole minutes, so a page read that soon after one may have changed again. */
  private static final Duration SETTLED_AFTER = Duration.ofMinutes(2);

  /** Some edits, such as one to a synced block's original, move no edit time. */
  private static final Duration TRUSTED_FOR = Duration.ofDays(7);

  /** What is remembered of a page. The {@code stamp} covers its edit time and properties. */
  record PageNote(
      String id, String stamp, long fetchedAt, List<String> pages, List<String> databases) {}

  private record Step(String id, Runnable work) {}

  private final Sync sync;
  private final NotionApi api;
  private final int maxPages;
  private final Deque<Step> waiting = new ArrayDeque<>();
  private final Set<String> met = new HashSet<>();
  private final Set<String> reached = new HashSet<>();

  public NotionSync(Sync sync, Fetcher fetcher, HttpUrl api, String token, int maxPages) {
    this.sync = sync;
    this.api = new NotionApi(fetcher, api, token, sync);
    this.maxPages = maxPages;
  }

  /** Takes the ids of pages and databases. */
  public void run(List<String> roots) {
    roots.forEach(root -> plan(root, () -> visitRoot(root)));
    while (!waiting.isEmpty() && reached.size() < maxPages) {
      Step step = waiting.remove();
      sync.attempt(documentId(step.id()), step.work());
      api.stopIfUnusable();
    }
    if (!waiting.isEmpty()) {
      sync.warn("The walk stopped after " + maxPages + " pages. Raise maxPages.");
    }
    boolean whole = sync.isFlawless();
    for (String id : sync.knownIds()) {
      String pageId = sync.note(id, PageNote.class).orElseThrow().id();
      if (!reached.contains(pageId) && (whole || (!met.contains(pageId) && isInTrash(pageId)))) {
        sync.delete(id);
      }
    }
  }

  private void plan(String id, Runnable work) {
    if (met.add(id)) {
      waiting.add(new Step(id, work));
    }
  }

  private String documentId(String id) {
    return sync.intake().idOf(id);
  }

  /** A root that Notion does not find is a failure, since a lost share looks the same. */
  private void visitRoot(String id) {
    JsonNode page;
    try {
      page = api.page(id);
    } catch (NotionApi.Refused notAPage) {
      planRows(api.database(id));
      return;
    }
    visit(page);
  }

  private void visitChild(String id) {
    if (resume(id)) {
      return;
    }
    JsonNode page;
    try {
      page = api.page(id);
    } catch (NotionApi.Refused e) {
      if (e.isNotFound()) {
        return;
      }
      throw e;
    }
    visit(page);
  }

  private void visitDatabase(String id) {
    JsonNode database;
    try {
      database = api.database(id);
    } catch (NotionApi.Refused e) {
      // A linked view is refused at every sync, which must not hold up deletions for good.
      sync.remark("The database " + id + " cannot be read; it may be a linked view. " + e.detail());
      return;
    }
    planRows(database);
  }

  private void planRows(JsonNode database) {
    if (isTrashed(database)) {
      return;
    }
    database.path("data_sources").forEach(source -> planRowsOf(NotionIds.of(source.path("id"))));
  }

  /** A wiki's rows are pages and further data sources. */
  private void planRowsOf(String dataSource) {
    for (JsonNode row : api.rows(dataSource)) {
      String id = NotionIds.of(row.path("id"));
      if (row.path("object").asText().equals("page")) {
        plan(id, () -> visit(row));
      } else if (row.path("object").asText().equals("data_source")) {
        plan(id, () -> planRowsOf(id));
      }
    }
  }

  /** Goes on below a page that this sync had done before it was interrupted. */
  private boolean resume(String id) {
    boolean done = sync.isDone(documentId(id));
    if (done) {
      reached.add(id);
      planChildren(sync.note(documentId(id), PageNote.class).orElseThrow());
    }
    return done;
  }

  private void visit(JsonNode page) {
    String id = NotionIds.of(page.path("id"));
    String documentId = documentId(id);
    if (isTrashed(page)) {
      sync.delete(documentId);
      return;
    }
    if (resume(id)) {
      return;
    }
    reached.add(id);
    PageProperties properties = PageProperties.of(page, api);
    String stamp = Digests.of(page.path("last_edited_time").asText(), Json.write(properties));
    Optional<PageNote> note = sync.note(documentId, PageNote.class);
    if (sync.isStored(documentId) && note.filter(old -> isFresh(old, stamp, page)).isPresent()) {
      sync.keep(documentId);
      planChildren(note.orElseThrow());
    } else {
      fetch(id, page, properties, stamp);
    }
  }

  private static boolean isFresh(PageNote note, String stamp, JsonNode page) {
    Instant fetched = Instant.ofEpochMilli(note.fetchedAt());
    return note.stamp().equals(stamp)
        && fetched.isAfter(editedAt(page).plus(SETTLED_AFTER))
        && fetched.isAfter(Instant.now().minus(TRUSTED_FOR));
  }

  private void fetch(String id, JsonNode page, PageProperties properties, String stamp) {
    long now = System.currentTimeMillis();
    PageBody body = new PageBody(api, id);
    PageNote note = new PageNote(id, stamp, now, body.pages(), body.databases());
    planChildren(note);

    Blocks markdown = properties.opening();
    markdown.add(body.markdown());
    Map<String, Object> metadata = properties.metadata();
    metadata.put("author", api.userName(page.path("created_by")));
    metadata.put("editedBy", api.userName(page.path("last_edited_by")));
    metadata.put("editedAt", editedAt(page).toEpochMilli());
    Found found =
        Found.ofMarkdown(
            id, properties.title(), page.path("url").textValue(), metadata, markdown.toString());
    sync.offer(sync.intake().read(found), note);
  }

  private void planChildren(PageNote note) {
    note.pages().forEach(id -> plan(id, () -> visitChild(id)));
    note.databases().forEach(id -> plan(id, () -> visitDatabase(id)));
  }

  private boolean isInTrash(String id) {
    try {
      return isTrashed(api.page(id));
    } catch (NotionApi.Refused | UpstreamException unknown) {
      api.stopIfUnusable();
      return false;
    }
  }

  private static boolean isTrashed(JsonNode object) {
    return object.path("in_trash").asBoolean();
  }

  private static Instant editedAt(JsonNode page) {
    try {
      return OffsetDateTime.parse(page.path("last_edited_time").asText()).toInstant();
    } catch (DateTimeParseException e) {
      throw HoplineException.unreadable("Notion gave the page without its edit time.");
    }
  }
}
