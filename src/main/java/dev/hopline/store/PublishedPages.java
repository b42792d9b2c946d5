package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The pages that one source keeps in one Notion database. They are written under a {@link
 * Subscription}'s lease.
 */
@Internal
public final class PublishedPages {
  /** The version of a document that is no longer stored. */
  public static final String GONE = "gone";

  /** The SQL equivalent of {@link #versionOf}. */
  private static final String VERSION =
      "d.digest || '/' || coalesce(d.title, '') || '/' || coalesce(d.url, '')";

  private static final String OURS = "p.source = :source and p.database_id = :database";
  private static final String IS_RETRIED = "(p.retry_at > 0 and p.retry_at <= :now)";

  /** How many pages show a document, and the first document that could not be published. */
  @Internal
  public record Summary(int pages, @Nullable String error) {}

  private final Subscription run;
  private final TenantStore store;
  private final String database;

  PublishedPages(Subscription run, String database) {
    this.run = run;
    this.store = run.store();
    this.database = database;
  }

  public static String versionOf(Document document) {
    DocumentInfo info = document.info();
    return document.digest()
        + "/"
        + requireNonNullElse(info.title(), "")
        + "/"
        + requireNonNullElse(info.url(), "");
  }

  /** The ids of the documents whose pages must be created, changed, trashed or looked at again. */
  public List<String> due(int limit) {
    String query =
        "select d.id from documents d left join published_pages p on "
            + OURS
            + " and p.document_key = d.document_key"
            + " where d.tenant = :tenant and "
            + IdRange.OF_DOCUMENTS
            + " and (p.version is null or p.version <> "
            + VERSION
            + " or "
            + IS_RETRIED
            + ")"
            + " union all select p.document_id from published_pages p where "
            + OURS
            + " and (p.version <> :gone or "
            + IS_RETRIED
            + ") and not exists"
            + " (select 1 from documents d where d.tenant = :tenant and d.document_key = p.document_key) limit :limit";
    return store.read(
        sql ->
            sql.createQuery(query)
                .bindMap(bindings())
                .bindMap(IdRange.startingWith(run.source().prefix()).bindings())
                .bind("tenant", store.number())
                .bind("gone", GONE)
                .bind("now", System.currentTimeMillis())
                .bind("limit", limit)
                .mapTo(String.class)
                .list());
  }

  public Optional<Instant> nextRetry() {
    return store.read(
        sql ->
            sql.createQuery(
                    "select retry_at from published_pages p where "
                        + OURS
                        + " and retry_at > 0 order by retry_at limit 1")
                .bindMap(bindings())
                .mapTo(Long.class)
                .findOne()
                .map(Instant::ofEpochMilli));
  }

  public PublishedPage of(String documentId) {
    return store.read(
        sql ->
            sql.createQuery(
                    "select * from published_pages p where " + OURS + " and document_key = :key")
                .bindMap(bindings())
                .bind("key", Documents.keyOf(documentId))
                .map((row, context) -> fromRow(row))
                .findOne()
                .orElseGet(() -> PublishedPage.unpublished(documentId)));
  }

  private static PublishedPage fromRow(ResultSet row) throws SQLException {
    return new PublishedPage(
        row.getString("document_id"),
        row.getString("marker"),
        new PublishedPage.Attempts(
            row.getInt("attempts"), row.getLong("first_attempt"), row.getLong("last_attempt")),
        row.getString("page_id"),
        row.getString("version"),
        Json.readList(row.getString("digests_json"), String.class),
        row.getLong("retry_at"),
        row.getString("error"));
  }

  /** Saves the page and returns it. Throws if the lease is lost. */
  public PublishedPage save(PublishedPage page) {
    store.write(
        sql -> {
          delete(sql, page);
          return sql.execute(
              "insert into published_pages (source, database_id, document_key, document_id, marker, attempts, first_attempt,"
                  + " last_attempt, page_id, version, digests_json, retry_at, error) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
              run.source().number(),
              database,
              Documents.keyOf(page.documentId()),
              page.documentId(),
              page.marker(),
              page.attempts().count(),
              page.attempts().first(),
              page.attempts().last(),
              page.pageId(),
              page.version(),
              Json.write(page.digests()),
              page.retryAt(),
              page.error());
        });
    return page;
  }

  public void forget(PublishedPage page) {
    store.write(sql -> delete(sql, page));
  }

  private int delete(Handle sql, PublishedPage page) {
    if (!run.isHeld(sql)) {
      throw new CancellationException("The lease is lost");
    }
    return sql.execute(
        "delete from published_pages where source = ? and database_id = ? and document_key = ?",
        run.source().number(),
        database,
        Documents.keyOf(page.documentId()));
  }

  private Map<String, ?> bindings() {
    return Map.of("source", run.source().number(), "database", database);
  }

  public static Summary summary(TenantStore store, SourceRow source, String database) {
    return store.read(
        sql ->
            sql.select(
                    "select count(case when digests_json <> '[]' then 1 end), min(document_id || ': ' || error)"
                        + " from published_pages where source = ? and database_id = ?",
                    source.number(),
                    database)
                .map((row, context) -> new Summary(row.getInt(1), row.getString(2)))
                .one());
  }

  /**
   * Whether a source of this tenant, or with {@code ofAnyTenant} any source at all, keeps that
   * page.
   */
  public static boolean includes(TenantStore store, String pageId, boolean ofAnyTenant) {
    List<Long> tenants =
        store.read(
            sql ->
                sql.select(
                        "select s.tenant from published_pages p join sources s on s.source = p.source where p.page_id = ?",
                        pageId)
                    .mapTo(Long.class)
                    .list());
    return ofAnyTenant ? !tenants.isEmpty() : tenants.contains(store.number());
  }
}
