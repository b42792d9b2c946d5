package dev.hopline.core;

import java.util.Optional;
import java.util.concurrent.Semaphore;

/**
 * Admission control for memory: a semaphore over a share of the heap. A request for more than the
 * whole share takes all of it, and one for up to 8 MB is not counted and never waits. Safe to share
 * between threads.
 */
@Internal
public final class MemoryBudget {
  private static final long SMALL_BYTES = 8 << 20;

  private final int totalKilobytes;
  private final Semaphore kilobytes;

  public MemoryBudget(double shareOfHeap) {
    this.totalKilobytes = (int) (Runtime.getRuntime().maxMemory() * shareOfHeap / 1024);
    this.kilobytes = new Semaphore(totalKilobytes, true);
  }

  /** Memory that is taken until it is closed. */
  public final class Reservation implements AutoCloseable {
    private final int taken;

    private Reservation(int taken) {
      this.taken = taken;
    }

    @Override
    public void close() {
      kilobytes.release(taken);
    }
  }

  /** Waits until the memory is free. Callers are served in the order of their arrival. */
  public Reservation reserve(long bytes) {
    int needed = kilobytesFor(bytes);
    try {
      if (needed > 0) {
        kilobytes.acquire(needed);
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
    return new Reservation(needed);
  }

  /**
   * Takes the memory only if it is free now, even ahead of callers that wait in {@link #reserve}.
   */
  public Optional<Reservation> tryReserve(long bytes) {
    int needed = kilobytesFor(bytes);
    return kilobytes.tryAcquire(needed) ? Optional.of(new Reservation(needed)) : Optional.empty();
  }

  private int kilobytesFor(long bytes) {
    return bytes <= SMALL_BYTES ? 0 : (int) Math.min(totalKilobytes, bytes / 1024);
  }
}
