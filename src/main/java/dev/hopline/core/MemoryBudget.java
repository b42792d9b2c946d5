package dev.hopline.core;

import java.util.Optional;
import java.util.concurrent.Semaphore;

/**
 * Lets work into memory as far as a share of the heap allows, in the order it arrives. Work that
 * needs more than the whole share runs alone among large work, and small work never waits.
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

  /** Waits for the memory. */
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

  /** Takes the memory only if it is free now. */
  public Optional<Reservation> tryReserve(long bytes) {
    int needed = kilobytesFor(bytes);
    return kilobytes.tryAcquire(needed) ? Optional.of(new Reservation(needed)) : Optional.empty();
  }

  private int kilobytesFor(long bytes) {
    return bytes <= SMALL_BYTES ? 0 : (int) Math.min(totalKilobytes, bytes / 1024);
  }
}
