package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jdbi.v3.core.Handle;

/**
 * One node's lease on a subscription, for one run. The run must end with {@link #finish} or {@link
 * #fail}; if its node dies, another takes over when the lease runs out.
 */
@Internal
public final class Subscription {
  /**
   * A condition on the subscriptions table, aliased {@code u}, joined with its source as {@code s}.
   */
  static final String IS_DUE =
      "u.kind = :kind and u.not_before <= :now and (u.wake_at <= :now or (u.kind = 'PUBLISH' and exists"
          + " (select 1 from changes c where c.tenant = s.tenant and c.change > u.position)))";

  private static final String LEASED =
      " where source = :source and kind = :kind and lease = :lease";

  private record State(
      long position, long through, Instant wakeAt, long generation, int failures) {}

  private final TenantStore store;
  private final SourceRow source;
  private final Subscriptions.Kind kind;
  private final State state;
  private final String lease = Digests.random(8);

  private Subscription(TenantStore store, SourceRow source, Subscriptions.Kind kind, State state) {
    this.store = store;
    this.source = source;
    this.kind = kind;
    this.state = state;
  }

  /** The caller holds the tenant's lock. */
  static Optional<Subscription> claim(
      Handle sql, TenantStore store, SourceRow source, Subscriptions.Kind kind, Instant now) {
    long latest = store.changes().latest(sql);
    Optional<Subscription> due =
        sql.createQuery(
                "select u.* from subscriptions u join sources s on s.source = u.source where u.source = :source and "
                    + IS_DUE)
            .bind("source", source.number())
            .bind("kind", kind.name())
            .bind("now", now.toEpochMilli())
            .map((row, context) -> stateFromRow(row, kind, latest))
            .findOne()
            .map(state -> new Subscription(store, source, kind, state));
    due.ifPresent(
        taken ->
            sql.execute(
                "update subscriptions set lease = ?, not_before = ?, through = ? where source = ? and kind = ?",
                taken.lease,
                TaskQueue.leaseEnd(),
                taken.through(),
                source.number(),
                kind.name()));
    return due;
  }

  /** A digest that was begun is repeated with the same changes, so that it has the same id. */
  private static State stateFromRow(ResultSet row, Subscriptions.Kind kind, long latest)
      throws SQLException {
    long begun = kind == Subscriptions.Kind.DIGEST ? row.getLong("through") : 0;
    long position = row.getLong("position");
    return new State(
        position,
        begun > 0 ? begun : Math.max(position, latest),
        Instant.ofEpochMilli(row.getLong("wake_at")),
        row.getLong("generation"),
        row.getInt("failures"));
  }

  public TenantStore store() {
    return store;
  }

  public SourceRow source() {
    return source;
  }

  /** The id of the last change that earlier runs have dealt with. */
  public long position() {
    return state.position();
  }

  /** The id of the last change that this run is to deal with. */
  public long through() {
    return state.through();
  }

  /** The time for which it was scheduled, whether or not anything changed. */
  public Instant wakeAt() {
    return state.wakeAt();
  }

  /** How many runs in a row have failed. */
  public int failures() {
    return state.failures();
  }

  public PublishedPages pagesIn(String database) {
    return new PublishedPages(this, database);
  }

  /**
   * Throws a {@link CancellationException} once the lease is lost, or the source was put or
   * deleted.
   */
  public void stopIfUnwanted() {
    Optional<Long> generation = store.read(this::generation);
    if (!generation.equals(Optional.of(state.generation()))) {
      throw new CancellationException("The run is no longer wanted");
    }
  }

  boolean isHeld(Handle sql) {
    return generation(sql).isPresent();
  }

  private Optional<Long> generation(Handle sql) {
    return sql.createQuery("select generation from subscriptions" + LEASED)
        .bindMap(leaseBindings())
        .mapTo(Long.class)
        .findOne();
  }

  public void renew() {
    update("not_before = :end", Map.of("end", TaskQueue.leaseEnd()));
  }

  /**
   * Records that the changes are processed, and schedules the next run unless the source was put
   * meanwhile.
   */
  public void finish(Instant wakeAt) {
    update(
        "lease = null, not_before = :now, position = through, through = 0, failures = 0, error = null,"
            + " wake_at = case when generation = :generation then :wake else wake_at end",
        Map.of(
            "now",
            System.currentTimeMillis(),
            "generation",
            state.generation(),
            "wake",
            wakeAt.toEpochMilli()));
  }

  /** Has the same changes tried again, after a pause unless the source was put meanwhile. */
  public void fail(String error, Instant nextAttempt) {
    update(
        "lease = null, failures = failures + 1, error = :error, not_before = case when generation = :generation then :next else 0 end",
        Map.of(
            "error", error, "generation", state.generation(), "next", nextAttempt.toEpochMilli()));
  }

  /** Gives up the lease, so that the next run can start at once. */
  public void release() {
    update("lease = null, not_before = 0", Map.of());
  }

  private void update(String assignments, Map<String, ?> values) {
    store.writeIfPresent(
        sql ->
            sql.createUpdate("update subscriptions set " + assignments + LEASED)
                .bindMap(values)
                .bindMap(leaseBindings())
                .execute());
  }

  private Map<String, ?> leaseBindings() {
    return Map.of("source", source.number(), "kind", kind.name(), "lease", lease);
  }
}
