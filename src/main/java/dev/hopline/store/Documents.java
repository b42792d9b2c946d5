package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Page;
import dev.hopline.core.Readiness;
import dev.hopline.core.Scope;
import dev.hopline.core.Statements;
import dev.hopline.store.sql.BatchedRows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Reads and deletes a tenant's documents. They are written by publishing a {@link Lease}. */
@Internal
public final class Documents {
  private static final String SELECT =
      """
      select d.*, exists (select 1 from tasks t
          where t.tenant = d.tenant and t.document_key = d.document_key
            and %s and t.lane = 'EXTRACT' and t.state || '' in ('QUEUED', 'RUNNING')) as extracting
      from documents d where d.tenant = :tenant
      """
          .formatted(Jobs.UNFINISHED);

  /**
   * A document with all that its chunks are made from.
   *
   * @param frontMatterKeys absent if it was stored before they were recorded
   */
  public record WithText(
      Document document,
      String markdown,
      Statements statements,
      @Nullable List<String> frontMatterKeys) {
    /** A document without front matter. */
    public WithText(Document document, String markdown, Statements statements) {
      this(document, markdown, statements, List.of());
    }
  }

  private final TenantStore store;

  Documents(TenantStore store) {
    this.store = store;
  }

  /**
   * The document's key: a fixed-length digest of its id, by which tables and indexes refer to it.
   */
  public static String keyOf(String documentId) {
    return Digests.of(documentId);
  }

  public Optional<Document> find(String id) {
    return store.read(sql -> find(sql, id));
  }

  Optional<Document> find(Handle sql, String id) {
    return sql.createQuery(SELECT + " and d.document_key = :key")
        .bind("tenant", store.number())
        .bind("key", keyOf(id))
        .map((row, context) -> fromRow(row))
        .findOne()
        .filter(document -> store.sees(document.info()));
  }

  public Optional<WithText> findWithText(String id) {
    return store.read(sql -> find(sql, id).map(document -> withText(sql, document)));
  }

  private WithText withText(Handle sql, Document document) {
    return sql.select(
            "select x.* from document_texts x join documents d on d.document = x.document"
                + " where d.tenant = ? and d.document_key = ?",
            store.number(),
            keyOf(document.info().id()))
        .map(
            (row, context) ->
                new WithText(
                    document,
                    row.getString("markdown"),
                    Json.read(row.getString("statements_json"), Statements.class),
                    frontMatterKeysFromRow(row)))
        .one();
  }

  static @Nullable List<String> frontMatterKeysFromRow(ResultSet row) throws SQLException {
    String json = row.getString("front_matter_keys_json");
    return json == null ? null : Json.readList(json, String.class);
  }

  /** Lists in code point order of ids. */
  public Page<Document> list(String prefix, @Nullable String afterId, int limit) {
    return list(prefix, Readiness.BEST, afterId, limit);
  }

  /** Lists those whose readiness is at most {@code maxReadiness}. */
  public Page<Document> list(String prefix, int maxReadiness, @Nullable String afterId, int limit) {
    String after = requireNonNullElse(afterId, "");
    Scope scope = store.scope().and(new Scope(Scope.ALL.filter(), prefix));
    String query =
        SELECT
            + " and d.id_head >= :afterHead and d.id > :after and "
            + IdRange.OF_DOCUMENTS
            + " and d.readiness <= :maxReadiness order by d.id_head, d.id limit :limit";
    List<Document> rows =
        store.read(
            sql ->
                BatchedRows.stream(
                    sql.createQuery(query)
                        .bind("tenant", store.number())
                        .bindMap(IdRange.startingWith(scope.prefix()).bindings())
                        .bind("maxReadiness", maxReadiness)
                        .bind("after", after)
                        .bind("afterHead", IdRange.head(after))
                        .bind("limit", scope.hasFilter() ? Integer.MAX_VALUE : limit + 1),
                    (row, context) -> fromRow(row),
                    all ->
                        all.filter(one -> scope.contains(one.info().id(), one.info().metadata()))
                            .limit(limit + 1L)
                            .toList()));
    return Page.of(rows, limit, document -> document.info().id());
  }

  /** Deletes a document and cancels work on it. Says whether it was stored or queued. */
  public boolean delete(String id) {
    return store.write(sql -> deleteRange(sql, IdRange.only(id))) > 0;
  }

  /** Deletes like {@link #delete} every document whose id has the prefix, and counts them. */
  public int deletePrefix(String prefix) {
    return store.write(sql -> deleteRange(sql, IdRange.startingWith(prefix)));
  }

  /** How many documents {@link #deletePrefix} would delete. */
  public int countPrefix(String prefix) {
    return store.read(sql -> keysIn(sql, IdRange.startingWith(prefix)).size());
  }

  int deleteRange(Handle sql, IdRange range) {
    List<String> keys = keysIn(sql, range);
    if (store.isConfined()) {
      for (List<String> batch : DocumentKeys.batches(keys)) {
        deleteWithTheirWork(sql, new DocumentKeys(batch));
      }
    } else {
      store.jobs().cancelWorkOn(sql, range);
      DocumentKeys.batches(keys).forEach(batch -> deleteRows(sql, new DocumentKeys(batch)));
    }
    return keys.size();
  }

  void deleteWithTheirWork(Handle sql, DocumentKeys documents) {
    store.jobs().cancelWorkOn(sql, documents, "lane <> 'SYNC'");
    deleteRows(sql, documents);
  }

  void deleteRows(Handle sql, DocumentKeys documents) {
    List<String> keys = documents.keys();
    if (keys.isEmpty()) {
      return;
    }
    store.changes().recordDeletion(sql, documents);
    PreparedBatch batch =
        sql.prepareBatch("delete from documents where tenant = ? and document_key = ?");
    for (String key : keys) {
      batch.add(store.number(), key);
    }
    batch.execute();
    store.stagedVectors().discard(sql, keys);
    store.log().append(sql, keys);
    // A tenant without vectors is free to use any embedder.
    sql.execute(
        "update tenants set embedder = null, dimension = null where tenant = ?"
            + " and not exists (select 1 from documents where tenant = ?)",
        store.number(),
        store.number());
  }

  private List<String> keysIn(Handle sql, IdRange range) {
    if (store.isConfined()) {
      return DocumentKeys.ofIds(new DocumentFinder(sql, store).idsIn(range)).keys();
    }
    String query =
        "select d.document_key, d.id from documents d where d.tenant = :tenant and "
            + IdRange.OF_DOCUMENTS
            + " union select document_key, document_id from tasks"
            + " where state in ('QUEUED', 'RUNNING') and lane = 'INDEX' and tenant = :tenant"
            + " and document_id >= :from and document_id < :to order by 2";
    return sql.createQuery(query)
        .bind("tenant", store.number())
        .bindMap(range.bindings())
        .mapTo(String.class)
        .list();
  }

  static DocumentInfo infoFromRow(ResultSet row) throws SQLException {
    return new DocumentInfo(
        row.getString("id"),
        row.getString("title"),
        row.getString("url"),
        Json.read(row.getString("metadata_json"), Metadata.class));
  }

  private static Document fromRow(ResultSet row) throws SQLException {
    return new Document(
        infoFromRow(row),
        row.getString("digest"),
        row.getInt("chunks"),
        new Readiness(
            row.getInt("readiness"), Json.readList(row.getString("readiness_json"), String.class)),
        Json.readList(row.getString("warnings_json"), String.class),
        row.getString("model_warning"),
        row.getBoolean("extracting"),
        Instant.ofEpochMilli(row.getLong("updated_at")));
  }

  public static HoplineException missing(String id) {
    return HoplineException.notFound(
        "There is no document \"" + id + "\". If it was just sent, its job may still be running.");
  }
}
