package dev.hopline.model;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.hopline.core.Threads;
import java.util.concurrent.ThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes threads that the operating system runs after the process's others. Linux ignores Java's
 * thread priorities, so there each thread raises its own nice value.
 */
final class LowPriorityThreads implements ThreadFactory {
  private static final Logger LOG = LoggerFactory.getLogger(LowPriorityThreads.class);

  /** Such a thread gets about a tenth of a core that another thread wants too. */
  private static final int NICE_INCREMENT = 10;

  /** The part of the C library that is needed. JNA implements it. */
  interface CLibrary extends Library {
    /** On Linux, it changes the calling thread alone. */
    int nice(int increment);
  }

  private final ThreadFactory named;

  LowPriorityThreads(String name) {
    this.named = Threads.named(name);
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
  public Thread newThread(Runnable task) {
    Thread thread =
        named.newThread(
            () -> {
              raiseNiceValue();
              task.run();
            });
    thread.setPriority(Thread.MIN_PRIORITY);
    return thread;
  }

  private static void raiseNiceValue() {
    try {
      if (Platform.isLinux()) {
        Native.load(Platform.C_LIBRARY_NAME, CLibrary.class).nice(NICE_INCREMENT);
      }
    } catch (LinkageError e) {
      LOG.warn(
          "Embedding runs at the priority of searches, since JNA did not load: {}", e.toString());
    }
  }
}
