package dev.hopline.http;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Threads;
import dev.hopline.core.Usage;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A write-behind buffer for the model usage of queries, so that no reply waits for a database
 * write. Usage that is still buffered is lost if the process is killed or the write fails. Safe to
 * share between threads.
 */
final class UsageRecorder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(UsageRecorder.class);
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private final Map<String, Usage> unsaved = new ConcurrentHashMap<>();
  private final Map<String, CompletableFuture<Void>> latestSave = new ConcurrentHashMap<>();
  private final ExecutorService writer = Executors.newSingleThreadExecutor(Threads.named("usage"));

  void add(TenantStore tenant, Usage usage) {
    if (usage.equals(Usage.NONE) || usage.equals(Usage.NO_COST)) {
      return;
    }
    unsaved.compute(
        tenant.tenant().uid(),
        (uid, waiting) -> {
          if (waiting != null) {
            return waiting.plus(usage);
          }
          CompletableFuture<Void> saved = new CompletableFuture<>();
          latestSave.put(uid, saved);
          writer.execute(() -> save(tenant, saved));
          return usage;
        });
  }

  private void save(TenantStore tenant, CompletableFuture<Void> saved) {
    String uid = tenant.tenant().uid();
    try {
      tenant.addUsage(requireNonNull(unsaved.remove(uid)));
    } catch (HoplineException e) {
      LOG.warn("Usage of tenant {} was not recorded: {}", tenant.tenant().id(), e.detail());
    } finally {
      latestSave.remove(uid, saved);
      saved.complete(null);
    }
  }

  /** Reads the tenant's stored usage, after waiting briefly for its pending write. */
  Usage usageOf(TenantStore tenant) {
    CompletableFuture<Void> saved = latestSave.get(tenant.tenant().uid());
    if (saved != null) {
      Threads.join(
          saved.copy().completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
    }
    return tenant.reopen().tenant().usage();
  }

  @Override
  public void close() {
    Threads.awaitStop(writer);
  }
}
