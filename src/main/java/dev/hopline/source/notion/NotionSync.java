package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.model.UpstreamException;
import dev.hopline.read.write.Blocks;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Found;
import dev.hopline.source.sync.Sync;
import dev.hopline.source.sync.SyncOutcome;
import dev.hopline.store.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * Walks a workspace down from its roots. The blocks of a page are fetched only if it was edited. A
 * page that the walk does not reach is gone, unless it may lie behind something that was not read.
 */
@Internal
public final class NotionSync {
  /** Edit times count whole minutes, so a page read that soon after one may have changed again. */
  private static final Duration SETTLED_AFTER = Duration.ofMinutes(2);

  /** Some edits, such as one to a synced block's original, move no edit time. */
  private static final Duration TRUSTED_FOR = Duration.ofDays(7);

  private record Step(String id, Runnable work) {}

  private final Sync sync;
  private final NotionApi api;
  private final int maxPages;
  private final Predicate<String> isPublished;
  private final Deque<Step> waiting = new ArrayDeque<>();
  private final Set<String> met = new HashSet<>();
  private final Set<String> reached = new HashSet<>();

  /** Pages and databases that their parents list but Notion refuses, each with the reason. */
  private final Map<String, String> refused = new HashMap<>();

  /** The children of pages whose blocks this sync has fetched, and not taken from a note. */
  private final Map<String, Children> listed = new HashMap<>();

  private final KnownTree known;

  public NotionSync(Sync sync, Fetcher fetcher, HttpUrl api, String token, int maxPages) {
    this(sync, fetcher, api, token, maxPages, page -> false);
  }

  /**
   * A page that Hopline has published is passed over, or reading and publishing would feed each
   * other.
   */
  public NotionSync(
      Sync sync,
      Fetcher fetcher,
      HttpUrl api,
      String token,
      int maxPages,
      Predicate<String> isPublished) {
    this.sync = sync;
    this.isPublished = isPublished;
    this.api = new NotionApi(fetcher, api, token, sync::stopIfUnwanted);
    this.maxPages = maxPages;
    this.known = new KnownTree(sync);
  }

  /** Takes the ids of pages and databases. */
  public void run(List<String> roots) {
    known.noteRoots(roots);
    roots.forEach(root -> plan(root, () -> visitRoot(root)));
    while (!waiting.isEmpty() && reached.size() < maxPages) {
      Step step = waiting.remove();
      if (!sync.attempt(documentId(step.id()), step.work())) {
        reached.add(step.id());
      }
      api.stopIfUnusable();
    }
    if (!waiting.isEmpty()) {
      sync.warn("The walk stopped after " + maxPages + " pages. Raise maxPages.");
    }
    boolean whole = sync.isFlawless();
    Map<String, String> behindRefused = known.behind(refused, met);
    for (String id : sync.knownIds()) {
      String page = sync.note(id, PageNote.class).orElseThrow().id();
      if (!reached.contains(page)) {
        sync.report(id, findUnreached(page, whole, behindRefused));
      }
    }
  }

  /** After a failure any page may have been moved to where the walk did not get. */
  private SyncOutcome findUnreached(String id, boolean whole, Map<String, String> behindRefused) {
    if (whole && refused.isEmpty()) {
      return SyncOutcome.gone();
    }
    JsonNode page = met.contains(id) ? MissingNode.getInstance() : lookUp(id);
    Optional<String> doubt =
        Stream.concat(Stream.of(id), page.path("parent").valueStream().map(NotionIds::of))
            .map(behindRefused::get)
            .filter(Objects::nonNull)
            .findFirst();
    if (NotionApi.isTrashed(page) || (whole && doubt.isEmpty())) {
      return SyncOutcome.gone();
    }
    return SyncOutcome.notReached(
        doubt.orElse("The sync did not get to it, since it could not read all pages."));
  }

  private JsonNode lookUp(String id) {
    try {
      return api.page(id);
    } catch (NotionApi.Refused | UpstreamException unknown) {
      api.stopIfUnusable();
      return MissingNode.getInstance();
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
      planRows(id, api.database(id));
      return;
    }
    visit(page, PageNote.NO_DATABASE);
  }

  private void visitChild(String id, String parent) {
    if (resume(id)) {
      return;
    }
    JsonNode page;
    try {
      page = api.page(id);
    } catch (NotionApi.Refused e) {
      if (known.note(id).isEmpty()) {
        sync.remark("The page " + id + " cannot be read. " + e.detail());
      } else if (isStillListed(id, parent)) {
        reached.add(id);
        refused.put(id, "It is below the page " + id + ", which cannot be read. " + e.detail());
        sync.report(
            documentId(id),
            SyncOutcome.doubted("Its parent lists it, but it cannot be read. " + e.detail()));
      }
      return;
    }
    visit(page, PageNote.NO_DATABASE);
  }

  private void visitDatabase(String id, String parent) {
    try {
      planRows(id, api.database(id));
    } catch (NotionApi.Refused e) {
      // A linked view is refused at every sync, which must not hold up deletions for good.
      if (known.rowsOf(id).isEmpty()) {
        sync.remark(
            "The database " + id + " cannot be read; it may be a linked view. " + e.detail());
      } else if (isStillListed(id, parent)) {
        String reason =
            "The database " + id + " cannot be read, so its rows are kept. " + e.detail();
        refused.put(id, reason);
        sync.remark(reason);
      }
    }
  }

  /** A note can outlive a child, since not every removal moves the parent's edit time. */
  private boolean isStillListed(String id, String parent) {
    return listed.computeIfAbsent(parent, page -> bodyOf(page).children()).contains(id);
  }

  private void planRows(String id, JsonNode database) {
    if (!NotionApi.isTrashed(database)) {
      database
          .path("data_sources")
          .forEach(source -> planRowsOf(NotionIds.of(source.path("id")), id));
    }
  }

  /** A wiki's rows are pages and further data sources. */
  private void planRowsOf(String dataSource, String database) {
    for (JsonNode row : api.rows(dataSource)) {
      String id = NotionIds.of(row.path("id"));
      if (row.path("object").asText().equals("data_source")) {
        plan(id, () -> planRowsOf(id, database));
      } else {
        plan(id, () -> visit(NotionApi.isWholePage(row) ? row : api.page(id), database));
      }
    }
  }

  /** Goes on below a page that this sync had done before it was interrupted. */
  private boolean resume(String id) {
    boolean done = sync.isDone(documentId(id));
    if (done) {
      reached.add(id);
      planChildren(id, known.note(id).orElseThrow().children());
    }
    return done;
  }

  private void visit(JsonNode page, String rowOf) {
    String id = NotionIds.of(page.path("id"));
    String documentId = documentId(id);
    if (NotionApi.isTrashed(page)) {
      sync.report(documentId, SyncOutcome.gone());
      return;
    }
    if (PublishTarget.markerOf(page).isPresent() || isPublished.test(id) || resume(id)) {
      return;
    }
    reached.add(id);
    PageProperties properties = PageProperties.of(page, api);
    String stamp = Digests.of(page.path("last_edited_time").asText(), Json.write(properties));
    Optional<PageNote> unedited =
        known
            .note(id)
            .filter(
                note -> sync.isStored(documentId) && !note.partial() && note.stamp().equals(stamp));
    // Notes of format 5 name no database. They are not trusted, as they may be of a partial read.
    if (unedited.filter(note -> rowOf.equals(note.rowOf()) && isFresh(note, page)).isPresent()) {
      sync.report(documentId, SyncOutcome.unchanged());
      planChildren(id, unedited.orElseThrow().children());
      return;
    }
    long now = System.currentTimeMillis();
    PageBody body = bodyOf(id);
    Children children = body.children();
    listed.put(id, children);
    planChildren(id, children);
    Optional<String> refusal = body.refusal();
    if (refusal.isPresent() && unedited.filter(note -> note.rowOf() != null).isPresent()) {
      sync.report(
          documentId,
          SyncOutcome.doubted("Some of its blocks cannot be read now. " + refusal.get()));
      return;
    }
    refusal.ifPresent(
        reason ->
            sync.remark("The page " + id + " is indexed without some nested blocks. " + reason));
    PageNote note =
        new PageNote(
            id,
            stamp,
            now,
            children.pages(),
            children.databases(),
            rowOf,
            body.inBlocks(),
            refusal.isPresent());
    sync.report(documentId, new SyncOutcome.Text(contentOf(id, page, properties, body), note));
  }

  private PageBody bodyOf(String id) {
    return new PageBody(
        api,
        id,
        block -> known.note(id).map(note -> note.childrenIn(block)).orElseGet(Children::none));
  }

  private static boolean isFresh(PageNote note, JsonNode page) {
    Instant fetched = Instant.ofEpochMilli(note.fetchedAt());
    return fetched.isAfter(editedAt(page).plus(SETTLED_AFTER))
        && fetched.isAfter(Instant.now().minus(TRUSTED_FOR));
  }

  private Content contentOf(String id, JsonNode page, PageProperties properties, PageBody body) {
    Blocks markdown = properties.opening();
    markdown.add(body.markdown());
    Map<String, Object> metadata = properties.metadata();
    metadata.put("author", api.userName(page.path("created_by")));
    metadata.put("editedBy", api.userName(page.path("last_edited_by")));
    metadata.put("editedAt", editedAt(page).toEpochMilli());
    return sync.intake()
        .read(
            Found.ofMarkdown(
                id,
                properties.title(),
                page.path("url").textValue(),
                metadata,
                markdown.toString()));
  }

  private void planChildren(String parent, Children children) {
    children.pages().forEach(id -> plan(id, () -> visitChild(id, parent)));
    children.databases().forEach(id -> plan(id, () -> visitDatabase(id, parent)));
  }

  private static Instant editedAt(JsonNode page) {
    try {
      return OffsetDateTime.parse(page.path("last_edited_time").asText()).toInstant();
    } catch (DateTimeParseException e) {
      throw HoplineException.unreadable("Notion gave the page without its edit time.");
    }
  }
}
