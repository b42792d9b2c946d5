package dev.hopline.cli.support;

import dev.hopline.core.Internal;
import dev.hopline.core.Terminal;
import java.io.PrintWriter;
import java.time.Duration;

/** A progress bar on a terminal, and elsewhere a line every ten seconds. */
@Internal
public final class ProgressLine {
  private static final Duration LOG_EVERY = Duration.ofSeconds(10);
  private static final int BAR_CHARS = 30;

  private final PrintWriter err;
  private final boolean terminal = Terminal.isAttached();
  private long loggedNanos = System.nanoTime();

  public ProgressLine(PrintWriter err) {
    this.err = err;
  }

  public void show(long done, long total) {
    int filled = total == 0 ? BAR_CHARS : (int) (BAR_CHARS * done / total);
    String bar =
        "[" + "#".repeat(filled) + ".".repeat(BAR_CHARS - filled) + "] " + done + "/" + total;
    if (terminal) {
      err.print("\r" + bar);
      err.flush();
    } else if (System.nanoTime() - loggedNanos > LOG_EVERY.toNanos()) {
      loggedNanos = System.nanoTime();
      err.println(bar);
    }
  }

  public void clear() {
    if (terminal) {
      err.print("\r" + " ".repeat(2 * BAR_CHARS) + "\r");
      err.flush();
    }
  }
}
