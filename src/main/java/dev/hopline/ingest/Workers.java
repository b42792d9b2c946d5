package dev.hopline.ingest;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.Threads;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.TaskQueue;
import dev.hopline.store.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The worker pools that lease and run tasks, and the heartbeat that renews their leases. Tasks that
 * a worker leaves unfinished go back to the queue: at once if it throws, and otherwise when their
 * lease expires.
 */
@Internal
public final class Workers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final Duration RENEW_EVERY = TaskQueue.LEASE_TIME.dividedBy(6);
  private static final Duration KEEP_JOBS = Duration.ofDays(30);

  /**
   * The worker pool of one lane: how many threads it has, and how much each takes at once.
   *
   * @param threadsATenant the most that work for one tenant at a time
   */
  public record Crew(
      Lane lane,
      int threads,
      int maxTasks,
      long maxBytes,
      Consumer<Lease> work,
      int threadsATenant) {
    /** A pool that one tenant may fill. */
    public Crew(Lane lane, int threads, int maxTasks, long maxBytes, Consumer<Lease> work) {
      this(lane, threads, maxTasks, maxBytes, work, threads);
    }
  }

  private final TaskQueue queue;
  private final Signal progress;
  private final @Nullable BudgetCheck budgets;
  private final Map<Lease, Lane> held = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("worker"));
  private final ScheduledExecutorService upkeep =
      Executors.newScheduledThreadPool(2, Threads.named("leases"));

  public Workers(TaskQueue queue, Signal progress) {
    this(queue, progress, null);
  }

  public Workers(TaskQueue queue, Signal progress, @Nullable BudgetCheck budgets) {
    this.budgets = budgets;
    this.queue = queue;
    this.progress = progress;
  }

  public void start(List<Crew> crews) {
    for (Crew crew : crews) {
      Lock looking = new ReentrantLock();
      for (int i = 0; i < crew.threads(); i++) {
        threads.execute(() -> work(crew, looking));
      }
    }
    Threads.repeat(upkeep, RENEW_EVERY, "Renewing leases", this::tendLeases);
    Threads.repeat(
        upkeep,
        Duration.ofHours(1),
        "Forgetting old jobs",
        () -> queue.forgetJobsBefore(Instant.now().minus(KEEP_JOBS)));
  }

  private void tendLeases() {
    queue.renew(held.keySet());
    if (queue.releaseExpiring(Instant.now()) > 0) {
      progress.raise();
    }
  }

  private void work(Crew crew, Lock looking) {
    while (!threads.isShutdown()) {
      try {
        run(crew, nextLease(crew, looking));
      } catch (RuntimeException | VirtualMachineError | LinkageError e) {
        pauseAfter(e);
      }
    }
  }

  /** Only one idle worker of a crew asks the database; the others wait for their turn. */
  private Lease nextLease(Crew crew, Lock looking) {
    looking.lock();
    try {
      while (!threads.isShutdown()) {
        long seen = progress.count();
        Optional<Lease> lease =
            queue.lease(
                crew.lane(), crew.maxTasks(), crew.maxBytes(), tenant -> hasRoomFor(tenant, crew));
        if (lease.isPresent()) {
          held.put(lease.get(), crew.lane());
          return lease.get();
        }
        progress.await(seen, POLL);
      }
      throw new CancellationException("Stopping");
    } finally {
      looking.unlock();
    }
  }

  private boolean hasRoomFor(Tenant tenant, Crew crew) {
    if (budgets != null && budgets.holds(tenant, crew.lane())) {
      return false;
    }
    long busy =
        held.entrySet().stream()
            .filter(lease -> lease.getValue() == crew.lane())
            .filter(lease -> lease.getKey().store().tenant().uid().equals(tenant.uid()))
            .count();
    return busy < crew.threadsATenant();
  }

  private void run(Crew crew, Lease lease) {
    try {
      crew.work().accept(lease);
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      // An interrupted thread could not get a connection.
      Thread.interrupted();
      lease.release();
      throw e;
    } finally {
      held.remove(lease);
      progress.raise();
    }
  }

  private void pauseAfter(Throwable failure) {
    boolean tenantGone =
        failure instanceof HoplineException known && known.problem() == Problem.NOT_FOUND;
    if (threads.isShutdown() || tenantGone) {
      return;
    }
    if (failure instanceof HoplineException known) {
      LOG.warn("Work is paused: {}", known.detail());
    } else {
      LOG.error("A worker failed; its tasks are queued again", failure);
    }
    LockSupport.parkNanos(POLL.toNanos());
  }

  @Override
  public void close() {
    Threads.stop(threads);
    Threads.stop(upkeep);
  }
}
