package dev.hopline.core;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A refusal that will pass by itself after about {@link #delay}. */
@Internal
public final class RetryLaterException extends HoplineException {
  private static final long serialVersionUID = 1;

  /** How far the work is that the caller waits for. */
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
