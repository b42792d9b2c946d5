package dev.hopline.http.limit;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.store.Tenant;
import java.time.Duration;

/**
 * A token bucket for each tenant's requests on this node, which allows a burst of one second's
 * worth.
 */
@Internal
public final class RateLimiter {
  private final int defaultRate;
  private final Cache<String, Bucket> buckets =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

  public RateLimiter(int defaultRate) {
    this.defaultRate = defaultRate;
  }

  public void count(Tenant tenant) {
    int rate = requireNonNullElse(tenant.settings().requestsPerSecond(), defaultRate);
    if (!buckets.get(tenant.uid(), uid -> new Bucket()).take(rate)) {
      throw new RetryLaterException(
          Problem.RATE_LIMITED,
          "The tenant is over its requestsPerSecond limit of "
              + rate
              + ". Slow down, or raise the limit in its settings.",
          Duration.ofSeconds(1));
    }
  }

  private static final class Bucket {
    private double tokens = Double.MAX_VALUE;
    private long filledNanos = System.nanoTime();

    synchronized boolean take(int rate) {
      long now = System.nanoTime();
      tokens = Math.min(rate, tokens + (now - filledNanos) / 1e9 * rate);
      filledNanos = now;
      if (tokens < 1) {
        return false;
      }
      tokens--;
      return true;
    }
  }
}
