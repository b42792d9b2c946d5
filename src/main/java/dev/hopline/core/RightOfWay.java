package dev.hopline.core;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Lets searches go before bulk work, since Java's thread priorities do nothing on Linux. Bulk work
 * pauses between its steps while a search runs, but never so long that it starves.
 */
@Internal
public final class RightOfWay {
  private static final long LONGEST_PAUSE_MILLIS = 25;

  /** A search that takes longer is waiting for something other than a core. */
  private static final long LONGEST_SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private int searches;
  private long latestSearchNanos;

  /** Runs a search. */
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

  /** Called by bulk work between steps. */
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
