package dev.hopline.client;

import org.jspecify.annotations.Nullable;

/** A call did not succeed. The message says why, and never holds a key. */
public abstract sealed class HoplineClientException extends RuntimeException
    permits ApiException, ConnectionException, JobException {
  private static final long serialVersionUID = 1;

  HoplineClientException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
