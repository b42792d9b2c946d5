package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The next batch of a source's changes to send to its webhook. Delivery is at least once: until it
 * is {@link #delivered}, each claim gives the same changes under the same id, and later changes
 * wait.
 */
@Internal
public final class Notification {
  private static final int MAX_CHANGES = 100;

  private record Cursor(long notified, long through, int failures) {}

  private final TenantStore store;
  private final SourceRow source;
  private final List<DocumentChange> changes;
  private final int failures;

  private Notification(
      TenantStore store, SourceRow source, List<DocumentChange> changes, int failures) {
    this.store = store;
    this.source = source;
    this.changes = changes;
    this.failures = failures;
  }

  static Optional<Notification> claim(
      Handle sql, TenantStore store, String name, Instant now, Duration hold) {
    Optional<Cursor> found =
        sql.select(
                "select notified, notify_through, notify_failures from sources"
                    + " where tenant = ? and name = ? and notified is not null and notify_at <= ?",
                store.number(),
                name,
                now.toEpochMilli())
            .map((row, context) -> new Cursor(row.getLong(1), row.getLong(2), row.getInt(3)))
            .findOne();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Cursor cursor = found.get();
    SourceRow source = store.sources().get(sql, name);
    long through = cursor.through() > 0 ? cursor.through() : store.changes().latest(sql);
    List<DocumentChange> changes = between(sql, store, source, cursor.notified(), through);
    if (changes.isEmpty()) {
      SourceRows.update(
          sql,
          source,
          "notified = ?, notify_through = null, notify_at = ?",
          through,
          now.toEpochMilli());
      return Optional.empty();
    }
    Notification notification = new Notification(store, source, changes, cursor.failures());
    SourceRows.update(
        sql,
        source,
        "notify_through = ?, notify_at = ?",
        notification.lastChange(),
        now.plus(hold).toEpochMilli());
    return Optional.of(notification);
  }

  private static List<DocumentChange> between(
      Handle sql, TenantStore store, SourceRow source, long after, long through) {
    IdRange range = IdRange.startingWith(source.prefix());
    return sql.select(
            "select * from changes where tenant = ? and change > ? and change <= ?"
                + " and document_id >= ? and document_id < ? order by change limit ?",
            store.number(),
            after,
            through,
            range.from(),
            range.to(),
            MAX_CHANGES)
        .map((row, context) -> Changes.fromRow(row))
        .list();
  }

  public String id() {
    return "msg_" + Digests.of(store.tenant().uid(), source.name(), String.valueOf(lastChange()));
  }

  public TenantStore store() {
    return store;
  }

  public SourceRow source() {
    return source;
  }

  public List<DocumentChange> changes() {
    return changes;
  }

  /** How many attempts in a row have failed. */
  public int failures() {
    return failures;
  }

  public void delivered() {
    settle(
        "notified = notify_through, notify_through = null, notify_failures = 0, notify_error = ?",
        null,
        Instant.now());
  }

  public void failed(String error, Instant nextAttempt) {
    settle("notify_failures = notify_failures + 1, notify_error = ?", error, nextAttempt);
  }

  /** Holds this and all later messages back until the source is put again. */
  public void suspend(String error) {
    store.writeIfPresent(
        sql ->
            // If the source was reconfigured meanwhile, the refusal may have come from its old
            // address.
            sql.execute(
                "update sources set notify_failures = 0, notify_error = ?, notify_at = ?"
                    + " where source = ? and settings_json = ?",
                error,
                Long.MAX_VALUE,
                source.number(),
                source.settingsJson()));
  }

  private void settle(String assignments, @Nullable String error, Instant nextAttempt) {
    store.writeIfPresent(
        sql ->
            sql.execute(
                "update sources set "
                    + assignments
                    + ", notify_at = ? where source = ? and notify_through = ?",
                error,
                nextAttempt.toEpochMilli(),
                source.number(),
                lastChange()));
  }

  private long lastChange() {
    return changes.get(changes.size() - 1).id();
  }
}
