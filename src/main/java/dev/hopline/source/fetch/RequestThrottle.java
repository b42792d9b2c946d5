package dev.hopline.source.fetch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Spaces the requests that share a key, over all the syncs of this node. */
final class RequestThrottle {
  private final Duration gap;
  private final LongSupplier nanoTime;
  private final Cache<String, AtomicLong> freeAtNanos =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build();

  RequestThrottle(int perSecond, LongSupplier nanoTime) {
    this.gap = Duration.ofSeconds(1).dividedBy(perSecond);
    this.nanoTime = nanoTime;
  }

  /** Books the key's next turn, which lasts at least {@code wanted}, and says how long to wait. */
  synchronized Duration book(String key, Duration wanted) {
    long now = nanoTime.getAsLong();
    AtomicLong freeAt = freeAtNanos.get(key, unused -> new AtomicLong(now));
    long wait = Math.max(0, freeAt.get() - now);
    freeAt.set(now + wait + Math.max(gap.toNanos(), wanted.toNanos()));
    return Duration.ofNanos(wait);
  }
}
