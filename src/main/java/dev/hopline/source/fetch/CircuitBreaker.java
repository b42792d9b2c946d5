package dev.hopline.source.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import java.time.Duration;
import java.time.Instant;

/**
 * Decides for one sync whether a server that fails is worth another request. One busy address does
 * not stop the rest, but the pause that it asked for is waited out first. For one thread.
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

  /** Counts a failure, and says whether the server is to be left alone until the next sync. */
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
