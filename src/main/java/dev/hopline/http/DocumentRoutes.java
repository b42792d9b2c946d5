package dev.hopline.http;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.core.Metadata;
import dev.hopline.core.Page;
import dev.hopline.core.Readiness;
import dev.hopline.http.Route.Access;
import dev.hopline.http.transport.PercentEncoding;
import dev.hopline.store.Document;
import dev.hopline.store.Documents;
import dev.hopline.store.TenantStore;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listing, reading and deleting documents. */
@Internal
public final class DocumentRoutes {
  static final String ALL = Route.TENANT + "/documents";
  static final String ONE = ALL + "/<id>";

  /**
   * A document as callers see it. The last two fields are set only when a single document is
   * requested.
   */
  record DocumentView(
      String id,
      String title,
      @Nullable String url,
      String status,
      int chunks,
      Metadata metadata,
      Readiness readiness,
      List<String> warnings,
      Instant updatedAt,
      @Nullable String markdown,
      @Nullable List<ChunkView> chunkList) {

    static DocumentView of(
        Document document, @Nullable String markdown, @Nullable List<ChunkView> chunkList) {
      DocumentInfo info = document.info();
      return new DocumentView(
          info.id(),
          info.displayTitle(),
          info.url(),
          document.extracting() ? "extracting" : "indexed",
          document.chunks(),
          info.metadata(),
          document.readiness(),
          document.warnings(),
          document.updatedAt(),
          markdown,
          chunkList);
    }
  }

  /** A chunk as callers see it. */
  record ChunkView(
      String id,
      List<String> headings,
      String text,
      @Nullable Integer page,
      @Nullable Location location) {
    static ChunkView of(Chunk chunk) {
      return new ChunkView(
          chunk.id(), chunk.headings(), chunk.text(), chunk.page(), chunk.location());
    }
  }

  /**
   * The reply to a delete. {@code job} is set if some documents had writes pending; it deletes
   * those that still match afterwards.
   */
  record Deleted(int deleted, @Nullable Boolean dryRun, @Nullable String job) {}

  private final Consumer<TenantStore> onDeleted;
  private final @Nullable EditRoutes edits;

  /** {@code onDeleted} is called after a delete, to bring the indexes up to date. */
  public DocumentRoutes(Consumer<TenantStore> onDeleted) {
    this.onDeleted = onDeleted;
    this.edits = null;
  }

  /** With {@code edits}, a delete also takes a filter. */
  public DocumentRoutes(Consumer<TenantStore> onDeleted, EditRoutes edits) {
    this.onDeleted = onDeleted;
    this.edits = edits;
  }

  public List<Route> routes() {
    Route deleteMany =
        Route.delete(ALL, Access.WRITE, this::deleteMany).narrowing().taking("prefix", "dryRun");
    return List.of(
        Route.get(ALL, Access.READ, DocumentRoutes::list)
            .narrowing()
            .paged()
            .taking("prefix", "filter", "maxReadiness"),
        Route.get(ONE, Access.READ, DocumentRoutes::get).narrowing().taking("include"),
        edits == null ? deleteMany : deleteMany.taking("filter", "wait"),
        Route.delete(ONE, Access.WRITE, this::delete).narrowing());
  }

  /**
   * Reads the document id from the raw path, where slashes, dots and a trailing slash are still as
   * sent.
   */
  static String idOf(Call call) {
    String encoded = call.context().req().getRequestURI().split("/", 6)[5];
    return DocumentIds.check("The document id", PercentEncoding.decode("The document id", encoded));
  }

  private static void list(Call call) {
    Documents selected = call.tenant().confinedTo(call.scope()).documents();
    Page<Document> page = selected.list("", maxReadiness(call), call.cursor(), call.limit());
    call.replyPage(page.map(document -> DocumentView.of(document, null, null)));
  }

  private static int maxReadiness(Call call) {
    String value = requireNonNullElse(call.query("maxReadiness"), String.valueOf(Readiness.BEST));
    if (!value.matches("\\d{1,2}|100")) {
      throw HoplineException.invalid(
          "The parameter maxReadiness must be a whole number from 0 to 100.");
    }
    return Integer.parseInt(value);
  }

  private static void get(Call call) {
    String include = call.query("include");
    if (include != null && !include.equals("chunks")) {
      throw HoplineException.invalid("The parameter include can only be \"chunks\".");
    }
    call.reply(read(call.tenant(), idOf(call), include != null));
  }

  static DocumentView read(TenantStore tenant, String id, boolean withChunks) {
    Documents.WithText stored =
        tenant.documents().findWithText(id).orElseThrow(() -> Documents.missing(id));
    List<ChunkView> chunks =
        withChunks ? tenant.chunks().of(id).stream().map(ChunkView::of).toList() : null;
    return DocumentView.of(stored.document(), stored.markdown(), chunks);
  }

  private void delete(Call call) {
    String id = idOf(call);
    if (!call.tenant().documents().delete(id)) {
      throw Documents.missing(id);
    }
    onDeleted.accept(call.tenant());
    call.reply(new Deleted(1, null, null));
  }

  private void deleteMany(Call call) {
    if (edits != null && call.query("filter") != null) {
      call.reply(edits.deleteByFilter(call));
      return;
    }
    String prefix = DocumentIds.check("prefix", call.requiredQuery("prefix"));
    Documents documents = call.tenant().documents();
    if (call.flag("dryRun")) {
      call.reply(new Deleted(documents.countPrefix(prefix), true, null));
      return;
    }
    int deleted = documents.deletePrefix(prefix);
    onDeleted.accept(call.tenant());
    call.reply(new Deleted(deleted, null, null));
  }
}
