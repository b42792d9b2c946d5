package dev.hopline.store;

import dev.hopline.core.Page;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A tenant's history of added, changed and deleted documents. */
public final class Changes {
  static final String INSERT =
      "insert into changes (tenant, document_key, document_id, kind, changed_at, diff) ";

  /** Which changes to list: from {@code since} up to but not including {@code until}. */
  public record Filter(
      Instant since,
      Instant until,
      String prefix,
      DocumentChange.@Nullable Kind kind,
      boolean newestFirst) {}

  private final TenantStore store;

  Changes(TenantStore store) {
    this.store = store;
  }

  /** Lists from the start, or from after the change with the id {@code cursor} unless that is 0. */
  public Page<DocumentChange> list(Filter filter, long cursor, int limit) {
    IdRange range = IdRange.startingWith(filter.prefix());
    String query =
        "select * from changes where tenant = :tenant and changed_at >= :since"
            + " and changed_at < :until and document_id >= :from and document_id < :to"
            + (filter.kind() == null ? "" : " and kind = '" + filter.kind().name() + "'")
            + (filter.newestFirst()
                ? " and change < :cursor order by change desc"
                : " and change > :cursor order by change")
            + " limit :limit";
    List<DocumentChange> rows =
        store.read(
            sql ->
                sql.createQuery(query)
                    .bind("tenant", store.number())
                    .bind("since", filter.since().toEpochMilli())
                    .bind("until", filter.until().toEpochMilli())
                    .bind("from", range.from())
                    .bind("to", range.to())
                    .bind("cursor", cursor == 0 && filter.newestFirst() ? Long.MAX_VALUE : cursor)
                    .bind("limit", limit + 1)
                    .map((row, context) -> fromRow(row))
                    .list());
    return Page.of(rows, limit, change -> String.valueOf(change.id()));
  }

  /** Keeps the summary, unless the document was deleted while the model wrote it. */
  public void saveSummary(long change, String summary) {
    store.write(
        sql ->
            sql.execute(
                "update changes set summary = ? where tenant = ? and change = ?"
                    + " and diff is not null",
                summary,
                store.number(),
                change));
  }

  /** Records that the stored documents in the range are about to go, and erases their diffs. */
  void recordDeletion(Handle sql, IdRange range) {
    String stored = " from documents d where d.tenant = :tenant and " + IdRange.OF_DOCUMENTS;
    sql.createUpdate(
            "update changes set diff = null, summary = null where tenant = :tenant"
                + " and diff is not null and document_key in (select d.document_key"
                + stored
                + ")")
        .bind("tenant", store.number())
        .bindMap(range.bindings())
        .execute();
    sql.createUpdate(
            INSERT
                + "select d.tenant, d.document_key, d.id, 'DELETED', :now, null"
                + stored
                + " order by d.id_head")
        .bind("tenant", store.number())
        .bind("now", System.currentTimeMillis())
        .bindMap(range.bindings())
        .execute();
  }

  /** The id of the tenant's latest change, or 0. */
  long latest(Handle sql) {
    return sql.select(
            "select coalesce(max(change), 0) from changes where tenant = ?", store.number())
        .mapTo(Long.class)
        .one();
  }

  static DocumentChange fromRow(ResultSet row) throws SQLException {
    return new DocumentChange(
        row.getLong("change"),
        row.getString("document_id"),
        DocumentChange.Kind.valueOf(row.getString("kind")),
        Instant.ofEpochMilli(row.getLong("changed_at")),
        row.getString("diff"),
        row.getString("summary"));
  }
}
