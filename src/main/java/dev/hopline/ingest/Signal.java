package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Wakes threads that wait for something to have changed in the database. */
@Internal
public final class Signal {
  private long count;

  /** Read this before looking, and pass it to {@link #await}, so that no change is missed. */
  public synchronized long count() {
    return count;
  }

  public synchronized void raise() {
    count++;
    notifyAll();
  }

  /** Waits for a change since {@code seen}. Other nodes raise no signal here, hence the limit. */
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
