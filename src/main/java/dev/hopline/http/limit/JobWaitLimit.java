package dev.hopline.http.limit;

import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.store.Tenant;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Bounds the requests that wait for a job, since each holds one of the server's threads. */
@Internal
public final class JobWaitLimit {
  public static final int IN_ALL = 512;
  public static final int A_TENANT = 128;

  private final Map<String, Integer> byTenant = new HashMap<>();
  private int total;

  public void enter(Tenant tenant) {
    if (!tryEnter(tenant)) {
      throw new RetryLaterException(
          Problem.RATE_LIMITED,
          "Too many requests are waiting for jobs: the limit is "
              + A_TENANT
              + " a tenant and "
              + IN_ALL
              + " in all. Send documents in batches, or leave out wait=true and poll the job.",
          Duration.ofSeconds(1));
    }
  }

  public synchronized boolean tryEnter(Tenant tenant) {
    if (total >= IN_ALL || byTenant.getOrDefault(tenant.uid(), 0) >= A_TENANT) {
      return false;
    }
    total++;
    byTenant.merge(tenant.uid(), 1, Integer::sum);
    return true;
  }

  public synchronized void leave(Tenant tenant) {
    total--;
    byTenant.computeIfPresent(tenant.uid(), (uid, count) -> count == 1 ? null : count - 1);
  }
}
