package dev.hopline.graph;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.MergeRule;
import dev.hopline.core.Problem;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.util.List;
import java.util.Optional;

/**
 * Caches each tenant's {@link Resolution}, and adds merge rules. An entry is reloaded when the
 * tenant's rules or its setting for automatic resolution change. Safe to share between threads.
 */
@Internal
public final class Resolutions {
  private static final int CACHED_TENANTS = 10_000;

  private record Version(long rulesSeq, Resolution resolution) {}

  private final Cache<String, Version> cache =
      Caffeine.newBuilder().maximumSize(CACHED_TENANTS).build();

  public Resolution of(TenantStore store) {
    Tenant tenant = store.tenant();
    boolean automatic = tenant.settings().entityResolution();
    Version known = cache.getIfPresent(tenant.uid());
    if (known != null
        && known.rulesSeq() == tenant.rulesSeq()
        && known.resolution().automatic() == automatic) {
      return known.resolution();
    }
    Resolution resolution = Resolution.of(automatic, store.mergeRules().all());
    cache.put(tenant.uid(), new Version(tenant.rulesSeq(), resolution));
    return resolution;
  }

  /** Stores a rule, unless it contradicts the tenant's others. */
  public MergeRule add(TenantStore store, MergeRule rule) {
    store.mergeRules().add(rule, Resolutions::refuseContradiction);
    return rule;
  }

  private static void refuseContradiction(List<MergeRule> rules) {
    Optional<List<String>> pair = Resolution.of(false, rules).contradiction();
    if (pair.isPresent()) {
      throw new HoplineException(
          Problem.CONFLICT,
          "\""
              + String.join("\" and \"", pair.get())
              + "\" would be both merged and kept apart. Delete the earlier rule first.");
    }
  }

  public void forget(Tenant tenant) {
    cache.invalidate(tenant.uid());
  }
}
