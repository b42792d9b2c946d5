package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;

/**
 * Schedules the syncs, notifications and subscriptions of all tenants' sources, and purges old
 * history. Several nodes may use it at once, except for {@link #releaseSubscriptions}.
 */
@Internal
public final class SourceUpkeep {
  private record Due(long tenant, String name) {}

  private final Database database;
  private final Store store;

  SourceUpkeep(Database database, Store store) {
    this.database = database;
    this.store = store;
  }

  /** Queues the syncs that schedules ask for, and counts them. */
  public int startDueSyncs(Instant now) {
    List<Boolean> started = new ArrayList<>();
    for (Due due : due("next_sync_at <= ?", now, Integer.MAX_VALUE)) {
      inTenant(
          due,
          (tenant, sql) ->
              started.add(tenant.sources().startIfDue(sql, due.name(), now.toEpochMilli())));
    }
    return Collections.frequency(started, true);
  }

  /** Takes up to that many notifications to send. No other node gets them for {@code hold}. */
  public List<Notification> claimNotifications(Instant now, Duration hold, int limit) {
    String condition =
        "notify_at <= ? and exists"
            + " (select 1 from changes c where c.tenant = s.tenant and c.change > s.notified)"
            + " order by notify_at";
    List<Notification> claimed = new ArrayList<>();
    for (Due due : due(condition, now, limit)) {
      inTenant(
          due,
          (tenant, sql) ->
              Notification.claim(sql, tenant, due.name(), now, hold).ifPresent(claimed::add));
    }
    return claimed;
  }

  /** Leases one subscription of that kind that is due, among the tenants that pass the test. */
  public Optional<Subscription> claimSubscription(
      Subscriptions.Kind kind, Predicate<Tenant> eligible) {
    Instant now = Instant.now();
    List<Due> waiting =
        database.read(
            sql ->
                sql.createQuery(
                        "select s.tenant, s.name from subscriptions u join sources s on s.source = u.source where "
                            + Subscription.IS_DUE
                            + " order by u.not_before")
                    .bind("kind", kind.name())
                    .bind("now", now.toEpochMilli())
                    .map((row, context) -> new Due(row.getLong(1), row.getString(2)))
                    .list());
    for (Due due : waiting) {
      Optional<Subscription> claimed =
          store
              .find(due.tenant())
              .filter(tenant -> eligible.test(tenant.tenant()))
              .flatMap(
                  tenant ->
                      tenant.write(
                          sql -> tenant.subscriptions().claim(sql, due.name(), kind, now)));
      if (claimed.isPresent()) {
        return claimed;
      }
    }
    return Optional.empty();
  }

  /** Ends the leases that a killed server left. Only for a database that no other node uses. */
  public void releaseSubscriptions() {
    database.write(
        sql ->
            sql.execute(
                "update subscriptions set lease = null, not_before = 0 where lease is not null"));
  }

  private List<Due> due(String condition, Instant now, int limit) {
    return database.read(
        sql ->
            sql.select(
                    "select tenant, name from sources s where " + condition + " limit ?",
                    now.toEpochMilli(),
                    limit)
                .map((row, context) -> new Due(row.getLong(1), row.getString(2)))
                .list());
  }

  private void inTenant(Due due, BiConsumer<TenantStore, Handle> work) {
    store
        .find(due.tenant())
        .ifPresent(tenant -> tenant.writeIfPresent(sql -> work.accept(tenant, sql)));
  }

  public void forgetChangesBefore(Instant moment) {
    database.deleteInBatches("changes", "change", "changed_at < ?", moment.toEpochMilli());
  }

  /**
   * Deletes old records of received events. A replay of such an event is still ignored if its
   * document has had a later one.
   */
  public void forgetEventsBefore(Instant moment) {
    database.write(
        sql ->
            sql.execute("delete from source_events where received_at < ?", moment.toEpochMilli()));
  }
}
