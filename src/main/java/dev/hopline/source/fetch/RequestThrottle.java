package dev.hopline.source.fetch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * A rate limiter for outgoing requests that share a key, such as a host, across all syncs of this
 * node.
 */
final class RequestThrottle {
  private final Duration gap;
  private final LongSupplier nanoTime;
  private final Cache<String, AtomicLong> freeAtNanos =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build();

  RequestThrottle(int perSecond, LongSupplier nanoTime) {
    this.gap = Duration.ofSeconds(1).dividedBy(perSecond);
    this.nanoTime = nanoTime;
  }

  /**
   * Reserves the key's next time slot, which lasts at least {@code wanted}, and returns how long to
   * wait for it.
   */
  synchronized Duration book(String key, Duration wanted) {
    long now = nanoTime.getAsLong();
    AtomicLong freeAt = freeAtNanos.get(key, unused -> new AtomicLong(now));
    long wait = Math.max(0, freeAt.get() - now);
    freeAt.set(now + wait + Math.max(gap.toNanos(), wanted.toNanos()));
    return Duration.ofNanos(wait);
  }
}
