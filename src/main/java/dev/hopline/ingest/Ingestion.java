package dev.hopline.ingest;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import dev.hopline.core.Upload;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Embedder;
import dev.hopline.model.Embedders;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts uploads and reindex requests as jobs, and lets callers await, retry or cancel them. When
 * a method returns a job's id, the job is on disk.
 */
@Internal
public final class Ingestion {
  private static final Logger LOG = LoggerFactory.getLogger(Ingestion.class);
  private static final Duration POLL = Duration.ofMillis(250);

  private final Embedders embedders;
  private final BudgetCheck budgets;
  private final Signal progress;
  private final long defaultQueuedBytes;
  private volatile boolean stopping;

  public Ingestion(Embedder embedder, Signal progress, long defaultQueuedBytes) {
    this(Embedders.only(embedder), new BudgetCheck(embedder, false), progress, defaultQueuedBytes);
  }

  public Ingestion(
      Embedders embedders, BudgetCheck budgets, Signal progress, long defaultQueuedBytes) {
    this.budgets = budgets;
    this.embedders = embedders;
    this.progress = progress;
    this.defaultQueuedBytes = defaultQueuedBytes;
  }

  public String accept(TenantStore tenant, List<Upload> uploads) {
    requireEmbedderOf(tenant);
    String job = tenant.jobs().accept(uploads, queuedBytesOf(tenant));
    progress.raise();
    return job;
  }

  private void requireEmbedderOf(TenantStore tenant) {
    try {
      embedders.of(tenant.tenant().embedder());
    } catch (UpstreamException e) {
      LOG.debug("Accepting an upload while its embedder is down: {}", e.detail());
    }
  }

  public long queuedBytesOf(TenantStore tenant) {
    return requireNonNullElse(tenant.tenant().settings().queuedBytes(), defaultQueuedBytes);
  }

  /**
   * Starts a reindex. For a tenant with another embedder's vectors, that is a change to the
   * configured embedder.
   */
  public String reindex(TenantStore tenant) {
    String job =
        hasOtherVectors(tenant)
            ? tenant.embedderChanges().start(embedders.configured().name())
            : tenant.jobs().acceptReindex();
    progress.raise();
    return job;
  }

  private boolean hasOtherVectors(TenantStore tenant) {
    EmbedderId stored = tenant.tenant().embedder();
    Embedder configured = embedders.configured();
    if (stored == null || !stored.name().equals(configured.name())) {
      return stored != null;
    }
    // A server may have put a model of another size under the same name.
    UsageMeter usage = tenant.newMeter();
    try {
      return configured.dimension(usage) != stored.dimension();
    } catch (UpstreamException e) {
      return false;
    } finally {
      tenant.addUsage(usage.total());
    }
  }

  public void retry(TenantStore tenant, String job) {
    tenant.jobs().retry(job);
    progress.raise();
  }

  public void cancel(TenantStore tenant, String job) {
    tenant.jobs().cancel(job);
    progress.raise();
  }

  /**
   * Waits until the job has finished, and says whether it has: not if the server is stopping, or
   * the job is blocked.
   */
  public boolean await(TenantStore tenant, String job) {
    while (true) {
      long seen = progress.count();
      if (tenant.jobs().isFinished(job)) {
        return true;
      }
      if (stopping || blockedBy(tenant, job).isPresent()) {
        return false;
      }
      progress.await(seen, POLL);
    }
  }

  /** Why an unfinished job makes no progress, if that is known. */
  public Optional<String> blockedBy(TenantStore tenant, String job) {
    return budgets.reasonFor(tenant, job);
  }

  /** Releases the callers of {@link #await}. Their jobs go on at the next start. */
  public void stopWaiting() {
    stopping = true;
    progress.raise();
  }
}
