package dev.hopline.http;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Threads;
import dev.hopline.core.Usage;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds questions' usage to their tenants'. It is normally stored before the reply, but a question
 * does not wait behind another's long write.
 */
final class UsageRecorder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(UsageRecorder.class);
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private final Map<String, Usage> unsaved = new ConcurrentHashMap<>();
  private final ExecutorService writer = Executors.newSingleThreadExecutor(Threads.named("usage"));

  void add(TenantStore tenant, Usage usage) {
    if (usage.equals(Usage.NONE)) {
      return;
    }
    unsaved.merge(tenant.tenant().uid(), usage, Usage::plus);
    try {
      writer.submit(() -> save(tenant)).get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      LOG.debug("Usage of tenant {} will be recorded late", tenant.tenant().id());
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      throw Threads.rethrown(e);
    }
  }

  private void save(TenantStore tenant) {
    Usage usage = unsaved.remove(tenant.tenant().uid());
    try {
      if (usage != null) {
        tenant.addUsage(usage);
      }
    } catch (HoplineException e) {
      // The caller has paid for an answer; a full disk must not take it away.
      LOG.warn("Usage of tenant {} was not recorded: {}", tenant.tenant().id(), e.detail());
    }
  }

  @Override
  public void close() {
    Threads.awaitStop(writer);
  }
}
