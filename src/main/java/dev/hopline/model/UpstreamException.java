package dev.hopline.model;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A call to another service failed. The message holds no key. */
public final class UpstreamException extends HoplineException {
  private static final long serialVersionUID = 1;

  /** What the failure says about trying again. */
  public enum Kind {
    /** Overload, throttling or a lost connection: the same call may work later. */
    PASSING,
    /** This input was refused or its reply was unusable; other calls may work. */
    THIS_CALL,
    /** A bad key, an unknown model or a spent quota: no call will work until someone acts. */
    LASTING
  }

  private final Kind kind;
  private final @Nullable Duration retryAfter;
  private final boolean throttled;

  public UpstreamException(Kind kind, String detail) {
    this(kind, detail, null);
  }

  public UpstreamException(Kind kind, String detail, @Nullable Duration retryAfter) {
    this(kind, detail, retryAfter, false);
  }

  UpstreamException(Kind kind, String detail, @Nullable Duration retryAfter, boolean throttled) {
    super(Problem.UPSTREAM_FAILED, detail);
    this.kind = kind;
    this.retryAfter = retryAfter;
    this.throttled = throttled;
  }

  /** Whether a model server is up, and only wants fewer calls. */
  boolean isThrottled() {
    return throttled;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
