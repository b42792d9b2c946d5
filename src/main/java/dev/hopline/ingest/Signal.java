package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * An in-process notification, a condition variable with a counter, that wakes threads waiting for
 * tasks to be queued or finished. Safe to share between threads.
 */
@Internal
public final class Signal {
  private long count;

  /**
   * The number of notifications so far. Read it before checking the database and pass it to {@link
   * #await}, so that none is missed.
   */
  public synchronized long count() {
    return count;
  }

  public synchronized void raise() {
    count++;
    notifyAll();
  }

  /**
   * Waits for a notification after {@code seen}, or until the limit passes. The limit makes callers
   * poll for other nodes' changes, which raise no signal here.
   */
  public synchronized void await(long seen, Duration limit) {
    long end = System.nanoTime() + limit.toNanos();
    try {
      while (count == seen && System.nanoTime() < end) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }
}
