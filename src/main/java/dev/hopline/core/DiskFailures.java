package dev.hopline.core;

import java.io.IOException;
import java.util.stream.Stream;

/** Puts a failure of the file system into words. */
@Internal
public final class DiskFailures {
  private DiskFailures() {}

  /** A 507 if the disk is full; otherwise a failure for the log. */
  public static RuntimeException explain(String what, Exception failure) {
    if (isFull(failure)) {
      return new HoplineException(
          Problem.STORAGE_FULL,
          "Cannot write " + what + ": the disk is full. Free some space and try again.",
          failure);
    }
    return new IllegalStateException("Cannot use " + what, failure);
  }

  /** Java has no exception type for it, only the operating system's words. */
  public static boolean isFull(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof IOException
          && Stream.of("No space left", "not enough space", "quota exceeded")
              .anyMatch(message::contains)) {
        return true;
      }
    }
    return false;
  }
}
