package dev.hopline.core;

import java.io.IOException;
import java.util.stream.Stream;

/** Translates file system errors, and recognises a full disk. */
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

  /**
   * Whether the disk is full. Java has no exception type for that, so this matches the system's
   * message.
   */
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
