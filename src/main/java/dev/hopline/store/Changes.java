package dev.hopline.store;

import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.core.Scope;
import dev.hopline.store.sql.BatchedRows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's history of added, changed and deleted documents, as users see it. Indexes follow the
 * {@link ChangeLog} instead.
 */
@Internal
public final class Changes {
  static final String INSERT =
      "insert into changes (tenant, document_key, document_id, kind, changed_at, diff,"
          + " metadata_json, earlier_metadata_json) ";

  /** How much earlier than its predecessor's a change's timestamp is assumed to be at most. */
  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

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
    long after = filter.newestFirst() ? 0 : cursor;
    long through = filter.newestFirst() && cursor > 0 ? cursor - 1 : Long.MAX_VALUE;
    return Page.of(
        between(filter, after, through, limit + 1), limit, change -> String.valueOf(change.id()));
  }

  /**
   * Up to {@code limit} of the changes whose ids are above {@code after} and at most {@code
   * through}.
   */
  public List<DocumentChange> between(Filter filter, long after, long through, int limit) {
    HistoryInScope history =
        new HistoryInScope(store.scope().and(new Scope(Scope.ALL.filter(), filter.prefix())));
    IdRange range = IdRange.startingWith(history.scope().prefix());
    // To a filter, a change that brings a document into its scope is an addition.
    boolean byFilter = history.scope().hasFilter();
    String query =
        "select h.*, "
            + history.latestMetadataColumn("h")
            + " from changes h where tenant = :tenant and changed_at + 0 >= :since"
            + " and changed_at + 0 < :until and document_id >= :from and document_id < :to"
            + (filter.kind() == null || byFilter
                ? ""
                : " and kind = '" + filter.kind().name() + "'")
            + " and change > :after and change <= :through order by change"
            + (filter.newestFirst() ? " desc" : "")
            + " limit :limit";
    return store.read(
        sql ->
            BatchedRows.stream(
                sql.createQuery(query)
                    .bind("tenant", store.number())
                    .bind("since", filter.since().toEpochMilli())
                    .bind("until", filter.until().toEpochMilli())
                    .bind("from", range.from())
                    .bind("to", range.to())
                    .bind("after", Math.max(after, lastBefore(sql, filter.since())))
                    .bind("through", Math.min(through, firstAfter(sql, filter.until()) - 1))
                    .bind("limit", byFilter ? Integer.MAX_VALUE : limit),
                (row, context) -> history.changeFromRow(row),
                all ->
                    all.flatMap(Optional::stream)
                        .filter(change -> filter.kind() == null || change.kind() == filter.kind())
                        .limit(limit)
                        .toList()));
  }

  /** Turns a time into a change's id, so that a list need not pass over all earlier changes. */
  private long lastBefore(Handle sql, Instant since) {
    return sql.select(
            "select change from changes where tenant = ? and changed_at < ? order by changed_at desc, change desc limit 1",
            store.number(),
            since.minus(CLOCK_SKEW).toEpochMilli())
        .mapTo(Long.class)
        .findOne()
        .orElse(0L);
  }

  private long firstAfter(Handle sql, Instant until) {
    return sql.select(
            "select change from changes where tenant = ? and changed_at > ? order by changed_at, change limit 1",
            store.number(),
            Math.min(until.toEpochMilli(), Long.MAX_VALUE / 2) + CLOCK_SKEW.toMillis())
        .mapTo(Long.class)
        .findOne()
        .orElse(Long.MAX_VALUE);
  }

  /** Saves the summary, unless the document was deleted while the model wrote it. */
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

  /**
   * Records the deletion of those documents that are stored, and erases their diffs. Call it before
   * their rows are deleted.
   */
  void recordDeletion(Handle sql, DocumentKeys keys) {
    String these = " where tenant = :tenant and " + keys.include("document_key");
    sql.createUpdate(
            "update changes set diff = null, summary = null" + these + " and diff is not null")
        .bindMap(keys.bindings(store))
        .execute();
    // Ordering by the whole id keeps the planner on the index by key.
    sql.createUpdate(
            INSERT
                + "select tenant, document_key, id, 'DELETED', :now, null, metadata_json, null"
                + " from documents"
                + these
                + " order by id")
        .bind("now", System.currentTimeMillis())
        .bindMap(keys.bindings(store))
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
