package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The consumers of the changes at a tenant's sources: scheduled digests, and publishing to Notion.
 */
@Internal
public final class Subscriptions {
  /** What a subscription does with the changes. */
  @Internal
  public enum Kind {
    /** Runs when its period ends. */
    DIGEST,
    /** Runs as soon as something has changed. */
    PUBLISH
  }

  /** When a subscription runs next at the latest, and why its last run failed. */
  @Internal
  public record Status(Instant nextRunAt, @Nullable String error) {}

  private final TenantStore store;

  Subscriptions(TenantStore store) {
    this.store = store;
  }

  public Optional<Status> status(SourceRow source, Kind kind) {
    return store.read(
        sql ->
            sql.select(
                    "select wake_at, error from subscriptions where source = ? and kind = ?",
                    source.number(),
                    kind.name())
                .map(
                    (row, context) ->
                        new Status(Instant.ofEpochMilli(row.getLong(1)), row.getString(2)))
                .findOne());
  }

  /**
   * Starts, renews or ends a subscription when its source is put. One that exists keeps its place
   * among the changes, and a run under way stops at its next step.
   *
   * @param within the longest time until it runs; null ends it
   */
  void configure(Handle sql, SourceRow source, Kind kind, @Nullable Duration within) {
    if (within == null) {
      sql.execute(
          "delete from subscriptions where source = ? and kind = ?", source.number(), kind.name());
      return;
    }
    sql.execute(
        """
        insert into subscriptions as s (source, kind, position, wake_at) values (?, ?, ?, ?)
        on conflict (source, kind) do update set generation = s.generation + 1, failures = 0, error = null,
          wake_at = case when s.wake_at < excluded.wake_at then s.wake_at else excluded.wake_at end,
          not_before = case when s.lease is null then 0 else s.not_before end
        """,
        source.number(),
        kind.name(),
        store.changes().latest(sql),
        Instant.now().plus(within).toEpochMilli());
  }

  /** Empty if another node has taken it, or it is no longer due. */
  Optional<Subscription> claim(Handle sql, String sourceName, Kind kind, Instant now) {
    return store
        .sources()
        .find(sql, sourceName)
        .flatMap(source -> Subscription.claim(sql, store, source, kind, now));
  }
}
