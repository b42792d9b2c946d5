package dev.hopline.http.limit;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Limits how many requests of one {@link Workload} run at once, for each tenant and in all. Further
 * requests wait in a queue, where they hold no thread.
 */
final class Bulkhead {
  /**
   * A queued request counts as one unit, plus one for each this many bytes of its body, so the
   * queue limits bound memory too.
   */
  private static final int BYTES_A_UNIT = 16 << 10;

  private static final int UNITS_A_TENANT = 2_000;
  private static final int UNITS_IN_ALL = 5_000;

  /** A tenant may run this many even when others fill the limit, up to twice that limit. */
  private static final int RESERVED = 2;

  private record Waiting(Runnable start, int units) {}

  private static final class Share {
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private int running;
    private int queuedUnits;
  }

  private final Workload workload;
  private final Map<String, Share> byTenant = new LinkedHashMap<>();
  private int running;
  private int queuedUnits;

  Bulkhead(Workload workload) {
    this.workload = workload;
  }

  /** The most that can run at once. */
  static int capacity(Workload workload) {
    return 2 * workload.threads();
  }

  /**
   * Returns true if the request may run now. Otherwise it is queued, and {@code start} is called on
   * its turn, possibly under this object's lock, so it must not block. Either way the request must
   * {@link #leave} at its end.
   *
   * @throws RetryLaterException if the queue is full
   */
  synchronized boolean enter(String tenant, long bytes, Runnable start) {
    Share share = byTenant.getOrDefault(tenant, new Share());
    int units = 1 + (int) (bytes / BYTES_A_UNIT);
    boolean now = share.queue.isEmpty() && hasRoom(share);
    if (now) {
      share.running++;
      running++;
    } else if (share.queuedUnits + units > UNITS_A_TENANT || queuedUnits + units > UNITS_IN_ALL) {
      throw new RetryLaterException(
          Problem.RATE_LIMITED,
          "Too many requests of this kind are waiting: the limit is 2,000 a tenant. Send fewer at once.",
          Duration.ofSeconds(5));
    } else {
      share.queue.add(new Waiting(start, units));
      share.queuedUnits += units;
      queuedUnits += units;
    }
    byTenant.put(tenant, share);
    return now;
  }

  private boolean hasRoom(Share share) {
    int limit = share.running < RESERVED ? capacity(workload) : workload.threads();
    return share.running < workload.threadsATenant() && running < limit;
  }

  /** Frees a slot, and gives it to the waiting tenant that has the fewest requests running. */
  synchronized void leave(String tenant) {
    Share left = requireNonNull(byTenant.get(tenant));
    left.running--;
    running--;
    byTenant.values().stream()
        .filter(share -> !share.queue.isEmpty() && hasRoom(share))
        .min(Comparator.comparingInt(share -> share.running))
        .ifPresent(share -> admitNext(share).run());
    if (left.running == 0 && left.queue.isEmpty()) {
      byTenant.remove(tenant);
    }
  }

  /** Admits every queued request regardless of the limits, and returns their start callbacks. */
  synchronized List<Runnable> admitAll() {
    List<Runnable> starts = new ArrayList<>();
    for (Share share : byTenant.values()) {
      while (!share.queue.isEmpty()) {
        starts.add(admitNext(share));
      }
    }
    return starts;
  }

  private Runnable admitNext(Share share) {
    Waiting next = share.queue.remove();
    share.queuedUnits -= next.units();
    queuedUnits -= next.units();
    share.running++;
    running++;
    return next.start();
  }
}
