package dev.hopline.model;

import dev.hopline.core.Threads;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes threads that the operating system runs after the process's others. Linux ignores Java's
 * thread priorities, and Java 17 cannot set a nice value, so there each thread runs {@code renice}
 * on itself.
 */
final class LowPriorityThreads implements ThreadFactory {
  private static final Logger LOG = LoggerFactory.getLogger(LowPriorityThreads.class);
  private static final Path THIS_THREAD = Path.of("/proc/thread-self");

  /** Such a thread gets about a tenth of a core that another thread wants too. */
  private static final int NICE_INCREMENT = 10;

  /**
   * In a thread's {@code stat} file, this many fields stand between its name and its nice value.
   */
  private static final int FIELDS_BEFORE_NICE = 16;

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
              if (Files.exists(THIS_THREAD)) {
                raiseNiceValue();
              }
              task.run();
            });
    thread.setPriority(Thread.MIN_PRIORITY);
    return thread;
  }

  private static void raiseNiceValue() {
    try {
      String id = String.valueOf(THIS_THREAD.toRealPath().getFileName());
      ProcessBuilder renice =
          new ProcessBuilder("renice", String.valueOf(niceValue() + NICE_INCREMENT), "-p", id)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD);
      // The server's environment holds its keys.
      renice.environment().clear();
      int status = renice.start().waitFor();
      if (status != 0) {
        LOG.info("Embedding runs at the priority of searches: renice ended with status {}", status);
      }
    } catch (IOException e) {
      LOG.info("Embedding runs at the priority of searches: {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The calling thread's nice value. Only on Linux. */
  static int niceValue() throws IOException {
    String stat = Files.readString(THIS_THREAD.resolve("stat"), StandardCharsets.ISO_8859_1);
    String afterName = stat.substring(stat.lastIndexOf(')') + 1).strip();
    return Integer.parseInt(afterName.split(" ", -1)[FIELDS_BEFORE_NICE]);
  }
}
