package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * The durable task queue, which leases tasks to workers and serves tenants round-robin.
 *
 * <p>A task is leased only when the earlier ones on its document are done, within the order that
 * {@link Lane} describes. A lease that is not renewed expires, and {@link #releaseExpiring} then
 * queues its tasks again; from then on its holder can write no result. Safe to share between
 * threads and nodes.
 */
@Internal
public final class TaskQueue {
  public static final Duration LEASE_TIME = Duration.ofSeconds(30);

  private static final String READY =
      """
      select t.task, t.job, j.kind, t.document_id, t.bytes
      from tasks t join jobs j on j.job = t.job
      where t.state = 'QUEUED' and t.lane = :lane and t.step = :step and t.tenant = :tenant
        and not exists (select 1 from tasks o
          where o.tenant = t.tenant and o.document_key = t.document_key
            and (o.retryable = 1 or o.state in ('QUEUED', 'RUNNING'))
            and replace(o.lane, 'EDIT', 'INDEX') = replace(t.lane, 'EDIT', 'INDEX')
            and (o.state || '' = 'RUNNING' or (o.state || '' = 'QUEUED' and o.task < t.task)))
      order by t.task limit :limit
      """;

  private final Database database;
  private final Store store;
  private final Map<Lane, Long> lastServed = new ConcurrentHashMap<>();

  TaskQueue(Database database, Store store) {
    this.database = database;
    this.store = store;
  }

  /** Leases tasks of one job: one of any size, or several within both limits. */
  public Optional<Lease> lease(Lane lane, int maxTasks, long maxBytes) {
    return lease(lane, maxTasks, maxBytes, tenant -> true);
  }

  /** The same, among the tenants that pass the test. */
  public Optional<Lease> lease(Lane lane, int maxTasks, long maxBytes, Predicate<Tenant> eligible) {
    long last = lastServed.getOrDefault(lane, 0L);
    Function<TenantStore, Optional<Lease>> take =
        tenant ->
            eligible.test(tenant.tenant())
                ? leaseFrom(tenant, lane, maxTasks, maxBytes)
                : Optional.empty();
    return leaseAmong(lane, last, Long.MAX_VALUE, take).or(() -> leaseAmong(lane, 0, last, take));
  }

  private Optional<Lease> leaseAmong(
      Lane lane, long afterTenant, long lastTenant, Function<TenantStore, Optional<Lease>> take) {
    Optional<Long> next = nextWaitingTenant(lane, afterTenant);
    while (next.isPresent() && next.get() <= lastTenant) {
      long number = next.get();
      Optional<Lease> lease = store.find(number).flatMap(take);
      if (lease.isPresent()) {
        lastServed.put(lane, number);
        return lease;
      }
      next = nextWaitingTenant(lane, number);
    }
    return Optional.empty();
  }

  private Optional<Long> nextWaitingTenant(Lane lane, long afterTenant) {
    return database.read(
        sql ->
            sql.select(
                    "select tenant from tasks where state = 'QUEUED' and lane = ? and step = ?"
                        + " and tenant > ? order by tenant limit 1",
                    lane.stored(),
                    lane.step(),
                    afterTenant)
                .mapTo(Long.class)
                .findOne());
  }

  private Optional<Lease> leaseFrom(TenantStore tenant, Lane lane, int maxTasks, long maxBytes) {
    String token = Digests.random(8);
    List<Task> tasks =
        tenant.write(
            sql -> {
              List<Task> batch = firstBatch(ready(sql, tenant, lane, maxTasks), maxBytes);
              PreparedBatch update =
                  sql.prepareBatch(
                      "update tasks set state = 'RUNNING', lease = ?, lease_until = ?"
                          + " where task = ?");
              for (Task task : batch) {
                update.add(token, leaseEnd(), task.number());
              }
              update.execute();
              return batch;
            });
    return tasks.isEmpty() ? Optional.empty() : Optional.of(new Lease(tenant, token, tasks));
  }

  private static List<Task> ready(Handle sql, TenantStore tenant, Lane lane, int limit) {
    // Appending '' in READY keeps SQLite on the index by document, not the one by state.
    return sql.createQuery(READY)
        .bind("lane", lane.stored())
        .bind("step", lane.step())
        .bind("tenant", tenant.number())
        .bind("limit", limit)
        .map(
            (row, context) ->
                new Task(
                    row.getLong(1),
                    row.getLong(2),
                    Job.Kind.valueOf(row.getString(3)),
                    row.getString(4),
                    row.getLong(5)))
        .list();
  }

  private static List<Task> firstBatch(List<Task> ready, long maxBytes) {
    List<Task> batch = new ArrayList<>();
    long bytes = 0;
    for (Task task : ready) {
      bytes += task.bytes();
      if (!batch.isEmpty() && (bytes > maxBytes || task.job() != batch.get(0).job())) {
        break;
      }
      batch.add(task);
    }
    return batch;
  }

  /** Extends the leases of living workers. */
  public void renew(Collection<Lease> leases) {
    leases.forEach(Lease::renew);
  }

  /** Queues again the tasks whose leases run out before that moment. */
  public int releaseExpiring(Instant moment) {
    String expired = " where state = 'RUNNING' and lease_until < ?";
    long millis = moment.toEpochMilli();
    List<Long> tenants =
        database.read(
            sql ->
                sql.select("select distinct tenant from tasks" + expired, millis)
                    .mapTo(Long.class)
                    .list());
    String release =
        "update tasks set state = 'QUEUED', lease = null" + expired + " and tenant = ?";
    int released = 0;
    for (long number : tenants) {
      Optional<TenantStore> tenant = store.find(number);
      if (tenant.isPresent()) {
        released += tenant.get().write(sql -> sql.execute(release, millis, number));
      }
    }
    return released;
  }

  /** Forgets the finished jobs that were accepted before that moment, but no source's latest. */
  public void forgetJobsBefore(Instant moment) {
    String old =
        "select job from jobs where created_at < ? and not exists"
            + " (select 1 from tasks where tasks.job = jobs.job and "
            + Jobs.OPEN
            + ") and not exists (select 1 from sources where sources.job = jobs.job) limit 100";
    List<Long> jobs;
    do {
      jobs = database.read(sql -> sql.select(old, moment.toEpochMilli()).mapTo(Long.class).list());
      jobs.forEach(this::forget);
    } while (!jobs.isEmpty());
  }

  /**
   * Deletes the job's finished tasks, and the job itself unless a retry has reopened it since it
   * was chosen.
   */
  private void forget(long job) {
    database.deleteInBatches("tasks", "task", "job = ? and state in ('DONE', 'CANCELLED')", job);
    database.write(
        sql ->
            sql.execute(
                "delete from jobs where job = ? and not exists (select 1 from tasks where job = ?)",
                job,
                job));
  }

  /** How many tasks are waiting or running in the lane, over all tenants. */
  public long depth(Lane lane) {
    return database.read(
        sql ->
            sql.select(
                    "select count(*) from tasks where " + Jobs.OPEN + " and lane = ? and step = ?",
                    lane.stored(),
                    lane.step())
                .mapTo(Long.class)
                .one());
  }

  static long leaseEnd() {
    return System.currentTimeMillis() + LEASE_TIME.toMillis();
  }
}
