package dev.hopline.app;

import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Scope;
import dev.hopline.core.TenantId;
import dev.hopline.core.Threads;
import dev.hopline.index.Indexes;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Builds the indexes of the tenants that a setting names, before the node says that it is ready.
 */
final class WarmUp implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

  private final List<TenantStore> tenants;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("warm-up"));
  private final AtomicInteger done = new AtomicInteger();

  WarmUp(Settings settings, Store store, Indexes indexes) {
    this.tenants = tenantsNamed(settings, store);
    tenants.forEach(tenant -> thread.execute(() -> build(tenant, indexes)));
  }

  private static List<TenantStore> tenantsNamed(Settings settings, Store store) {
    List<String> names =
        settings
            .optional(Setting.HOPLINE_WARM_UP)
            .map(text -> List.of(text.split("\\s*,\\s*", -1)))
            .orElse(List.of());
    if (names.contains("*")) {
      return store.list(null, Integer.MAX_VALUE - 1).items();
    }
    if (!names.stream().allMatch(TenantId::isValid)) {
      throw settings.bad(Setting.HOPLINE_WARM_UP, "tenant ids with commas between them, or *");
    }
    List<TenantStore> found = new ArrayList<>();
    for (String name : names) {
      store
          .find(new TenantId(name))
          .ifPresentOrElse(
              found::add,
              () -> LOG.warn("HOPLINE_WARM_UP names \"{}\", which is no tenant.", name));
    }
    return found;
  }

  /** A tenant that fails must not keep the node from serving the others. */
  private void build(TenantStore tenant, Indexes indexes) {
    try {
      while (!isBuilt(tenant, indexes)) {
        Threads.stopIfInterrupted();
      }
    } catch (RuntimeException e) {
      LOG.warn("Tenant {} was not warmed up: {}", tenant.tenant().id(), e.getMessage());
    } finally {
      done.incrementAndGet();
    }
  }

  private static boolean isBuilt(TenantStore tenant, Indexes indexes) {
    try {
      return indexes.read(tenant.reopen(), Scope.ALL, snapshot -> true);
    } catch (RetryLaterException e) {
      if (e.progress() == null) {
        throw e;
      }
      return false;
    }
  }

  void requireDone() {
    if (done.get() < tenants.size()) {
      throw new RetryLaterException(
          Problem.UNAVAILABLE,
          "The node is warming up: "
              + done.get()
              + " of "
              + tenants.size()
              + " tenants have their index.",
          RETRY_AFTER,
          new RetryLaterException.Progress(done.get(), tenants.size()));
    }
  }

  @Override
  public void close() {
    Threads.stop(thread);
  }
}
