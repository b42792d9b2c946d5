package dev.hopline.http;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import dev.hopline.store.TenantStore;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts a request's model calls against its tenant, whether or not the request succeeds. */
final class Metering {
  private static final Logger LOG = LoggerFactory.getLogger(Metering.class);

  private Metering() {}

  static <T> T charge(TenantStore tenant, Function<UsageMeter, T> work) {
    UsageMeter usage = new UsageMeter();
    try {
      return work.apply(usage);
    } finally {
      record(tenant, usage.total());
    }
  }

  private static void record(TenantStore tenant, Usage usage) {
    try {
      if (!usage.equals(Usage.NONE)) {
        tenant.addUsage(usage);
      }
    } catch (HoplineException e) {
      // The caller has paid for an answer; a full disk must not take it away.
      LOG.warn("Usage of tenant {} was not recorded: {}", tenant.tenant().id(), e.detail());
    }
  }
}
