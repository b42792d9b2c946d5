package dev.hopline.core;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Utilities to start, await and stop background threads. */
@Internal
public final class Threads {
  private static final System.Logger LOG = System.getLogger(Threads.class.getName());

  private Threads() {}

  /** Makes numbered daemon threads, which never keep a stopping server alive. */
  public static ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(task, name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Waits for a task and rethrows its failure. An interrupt cancels the task. */
  public static <T> T join(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      throw interrupted();
    } catch (ExecutionException e) {
      throw rethrown(e);
    }
  }

  /** The failure of a task, fit to be thrown in the thread that waited for it. */
  public static RuntimeException rethrown(ExecutionException failure) {
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    if (failure.getCause() instanceof RuntimeException cause) {
      return cause;
    }
    return new IllegalStateException(failure.getCause());
  }

  /** Restores the thread's interrupt and gives the exception that abandons its work. */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("Interrupted");
  }

  /** Lets a long loop give up when its task is cancelled. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  public static void sleep(Duration duration) {
    try {
      Thread.sleep(duration.toMillis());
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Cancels queued tasks, interrupts running ones, and waits up to ten seconds for them to end. */
  public static void stop(ExecutorService executor) {
    for (Runnable waiting : executor.shutdownNow()) {
      if (waiting instanceof Future<?> task) {
        task.cancel(false);
      }
    }
    awaitStop(executor);
  }

  /** Shuts the executor down without an interrupt, and waits up to ten seconds for its tasks. */
  public static void awaitStop(ExecutorService executor) {
    executor.shutdown();
    try {
      executor.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs a task now and again after each pause. A failure is logged, and the task runs again. */
  public static void repeat(
      ScheduledExecutorService executor, Duration pause, String what, Runnable chore) {
    Runnable guarded =
        () -> {
          try {
            chore.run();
          } catch (HoplineException e) {
            LOG.log(System.Logger.Level.WARNING, what + " failed: " + e.detail());
          } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            if (!executor.isShutdown()) {
              LOG.log(System.Logger.Level.ERROR, what + " failed", e);
            }
          }
        };
    Future<?> unused =
        executor.scheduleWithFixedDelay(guarded, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
  }
}
