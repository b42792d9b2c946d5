package dev.hopline.source.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import java.time.Duration;
import java.time.Instant;

/**
 * A circuit breaker for one server during one sync. It trips after too many failures in a row, or
 * when their {@code Retry-After} pauses add up to too long. Until then each pause is waited out
 * before the next request. For one thread.
 */
@Internal
public final class CircuitBreaker {
  private final int failuresThatMeanDown;
  private int failuresInARow;
  private Duration pausesInARow = Duration.ZERO;
  private Instant resumeAt = Instant.EPOCH;

  public CircuitBreaker(int failuresThatMeanDown) {
    this.failuresThatMeanDown = failuresThatMeanDown;
  }

  public void awaitPause() {
    Duration left = Duration.between(Instant.now(), resumeAt);
    if (!left.isNegative()) {
      Threads.sleep(left.plusMillis(1));
    }
  }

  public void succeeded() {
    failuresInARow = 0;
    pausesInARow = Duration.ZERO;
  }

  /**
   * Counts a failure, and returns true if the breaker trips. The caller must then leave the server
   * alone until the next sync.
   */
  public boolean endsWith(UpstreamException failure) {
    Duration asked = requireNonNullElse(failure.retryAfter(), Duration.ZERO);
    failuresInARow++;
    pausesInARow = pausesInARow.plus(asked);
    if (failuresInARow >= failuresThatMeanDown
        || pausesInARow.compareTo(Fetcher.LONGEST_WAIT) >= 0) {
      return true;
    }
    resumeAt = Instant.now().plus(asked);
    return false;
  }
}
