package dev.hopline.core;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Cooperative priority scheduling that gives searches the CPU before background work. Java's thread
 * priorities have no effect on Linux by default.
 *
 * <p>Searches run inside {@link #take} and never wait for background work. Background work calls
 * {@link #giveWay} between its steps, and each pause is bounded, so it cannot starve. Safe to share
 * between threads.
 */
@Internal
public final class RightOfWay {
  private static final long LONGEST_PAUSE_MILLIS = 25;

  /** A search that takes longer is waiting for something other than a core. */
  private static final long LONGEST_SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private int searches;
  private long latestSearchNanos;

  /** Runs a search with priority over background work. */
  public <T> T take(Supplier<T> search) {
    enter();
    try {
      return search.get();
    } finally {
      leave();
    }
  }

  private synchronized void enter() {
    searches++;
    latestSearchNanos = System.nanoTime();
  }

  private synchronized void leave() {
    searches--;
    if (searches == 0) {
      notifyAll();
    }
  }

  /**
   * Pauses background work for up to 25 ms while searches run, unless none began in the last 50 ms.
   */
  public synchronized void giveWay() {
    if (System.nanoTime() - latestSearchNanos > LONGEST_SEARCH_NANOS) {
      return;
    }
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(LONGEST_PAUSE_MILLIS);
    try {
      while (searches > 0 && System.nanoTime() < end) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }
}
