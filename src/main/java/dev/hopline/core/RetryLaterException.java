package dev.hopline.core;

import java.time.Duration;

/** A refusal that will pass by itself after about {@link #delay}. */
public final class RetryLaterException extends HoplineException {
  private static final long serialVersionUID = 1;

  private final Duration delay;

  public RetryLaterException(Problem problem, String detail, Duration delay) {
    super(problem, detail);
    this.delay = delay;
  }

  public Duration delay() {
    return delay;
  }
}
