package dev.hopline.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Internal;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * A concurrency limit for each tenant. Callers over the limit block in arrival order, and cannot be
 * interrupted while they wait.
 */
@Internal
public final class TenantLimit {
  private final int atOnce;

  /** A semaphore lives as long as a thread holds or awaits it. */
  private final Cache<String, Semaphore> byTenant = Caffeine.newBuilder().weakValues().build();

  public TenantLimit(int atOnce) {
    this.atOnce = atOnce;
  }

  public <T> T run(TenantStore tenant, Supplier<T> work) {
    return withPermit(
        byTenant.get(tenant.tenant().uid(), uid -> new Semaphore(atOnce, true)), work);
  }

  public static <T> T withPermit(Semaphore permits, Supplier<T> work) {
    permits.acquireUninterruptibly();
    try {
      return work.get();
    } finally {
      permits.release();
    }
  }
}
