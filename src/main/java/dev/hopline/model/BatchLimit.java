package dev.hopline.model;

import java.time.Duration;
import java.time.Instant;

/**
 * The adaptive batch size for embedding requests: the configured size, or for a while the largest
 * accepted one after the server has refused a batch as too large. Safe to share between threads.
 */
final class BatchLimit {
  /**
   * A lowered limit expires, since a transient fault can look like a limit and servers get
   * reconfigured.
   */
  private static final Duration REMEMBERED_FOR = Duration.ofMinutes(10);

  private final int configured;
  private int mostAccepted = 1;
  private Instant loweredUntil = Instant.MIN;

  BatchLimit(int configured) {
    this.configured = configured;
  }

  synchronized int texts() {
    return Instant.now().isBefore(loweredUntil) ? mostAccepted : configured;
  }

  synchronized void accepted(int texts) {
    mostAccepted = Math.max(mostAccepted, texts);
  }

  /** Notes a batch that was refused although each of its parts then passed. */
  synchronized void tooMany(int texts) {
    if (texts > mostAccepted) {
      loweredUntil = Instant.now().plus(REMEMBERED_FOR);
    }
  }
}
