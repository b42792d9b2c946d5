package dev.hopline.model;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Detects a server that refuses every input, not just some. After a few refusals in a row it sends
 * a harmless input as a probe, since status codes and messages do not tell the cases apart. Safe to
 * share between threads.
 */
final class RefusalStreak {
  private static final int REFUSALS_BEFORE_A_PROBE = 3;

  private final AtomicInteger length = new AtomicInteger();
  private volatile @Nullable String saidToProbe;

  void end() {
    length.set(0);
    saidToProbe = null;
  }

  /**
   * Counts a refusal and returns the failure to report. The probe runs under the lock, so other
   * refused callers wait for its result; calls that succeed are not held up.
   */
  synchronized UpstreamException add(UpstreamException refusal, Runnable probe) {
    if (refusal.detail().equals(saidToProbe)) {
      return refusal.ofEveryInput();
    }
    if (length.incrementAndGet() < REFUSALS_BEFORE_A_PROBE) {
      return refusal;
    }
    try {
      probe.run();
    } catch (UpstreamException e) {
      if (e.isRefusedRequest()) {
        saidToProbe = e.detail();
        return e.ofEveryInput();
      }
    }
    end();
    return refusal;
  }
}
