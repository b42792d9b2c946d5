package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Duration;

/**
 * A mirror's replication position in the change log, and when it was reached. A remote index shows
 * a write only some time after accepting it, so two older positions are kept: under steady writes
 * the latest is never old enough to be trusted. Times are epoch milliseconds.
 *
 * @param earlierSeq a position that is waiting to become {@code settledSeq}
 */
@Internal
public record MirrorCursor(
    long appliedSeq, long appliedAt, long earlierSeq, long earlierAt, long settledSeq) {
  static final MirrorCursor START = new MirrorCursor(0, 0, 0, 0, 0);

  /** The last entry known to have been applied at least {@code delay} ago. */
  public long visibleSeq(long now, Duration delay) {
    if (now - appliedAt >= delay.toMillis()) {
      return appliedSeq;
    }
    return now - earlierAt >= delay.toMillis() ? earlierSeq : settledSeq;
  }

  public MirrorCursor advancedTo(long seq, long now, Duration delay) {
    return now - earlierAt >= delay.toMillis()
        ? new MirrorCursor(seq, now, seq, now, visibleSeq(now, delay))
        : new MirrorCursor(seq, now, earlierSeq, earlierAt, settledSeq);
  }
}
