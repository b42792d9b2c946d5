package dev.hopline.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;

/** No whole reply came. Unless the server was {@link Reason#UNREACHABLE}, it may have acted. */
public final class ConnectionException extends HoplineClientException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Reason {
    /** No connection could be made, so nothing was sent. */
    UNREACHABLE,
    /** The server was silent for longer than the time-out. */
    TIMED_OUT,
    /** The connection broke. */
    BROKEN,
    /** What answered is not a Hopline server. */
    NOT_HOPLINE,
    /** The calling thread was interrupted. Its interrupt is set again. */
    INTERRUPTED
  }

  private final Reason reason;

  private ConnectionException(Reason reason, String message, Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  static ConnectionException of(String url, IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
        return new ConnectionException(
            Reason.UNREACHABLE, "No server answers at " + url + ".", failure);
      }
      if (cause instanceof HttpTimeoutException) {
        return new ConnectionException(
            Reason.TIMED_OUT, "The server at " + url + " did not answer in time.", failure);
      }
    }
    if (failure instanceof JsonProcessingException) {
      return new ConnectionException(
          Reason.NOT_HOPLINE, "The server at " + url + " is not Hopline.", failure);
    }
    return new ConnectionException(
        Reason.BROKEN, "The connection to " + url + " broke: " + failure.getMessage(), failure);
  }

  static ConnectionException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new ConnectionException(Reason.INTERRUPTED, "The call was interrupted.", cause);
  }

  /** Says what went wrong. */
  public Reason reason() {
    return reason;
  }
}
