package dev.hopline.core;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A temporary failure: the request may be retried after about {@link #delay}. */
@Internal
public final class RetryLaterException extends HoplineException {
  private static final long serialVersionUID = 1;

  /** The progress of the work that the caller is waiting for. */
  public record Progress(long done, long total) {}

  private final Duration delay;
  private final transient @Nullable Progress progress;

  public RetryLaterException(Problem problem, String detail, Duration delay) {
    this(problem, detail, delay, null);
  }

  public RetryLaterException(
      Problem problem, String detail, Duration delay, @Nullable Progress progress) {
    super(problem, detail);
    this.progress = progress;
    this.delay = delay;
  }

  public @Nullable Progress progress() {
    return progress;
  }

  public Duration delay() {
    return delay;
  }
}
