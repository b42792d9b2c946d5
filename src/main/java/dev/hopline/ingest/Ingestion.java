package dev.hopline.ingest;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Upload;
import dev.hopline.model.Embedder;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.List;

/** Accepts work. When a method returns a job's id, the job is on disk. */
public final class Ingestion {
  private static final Duration POLL = Duration.ofMillis(250);

  private final Embedder embedder;
  private final Signal progress;
  private final long defaultQueuedBytes;
  private volatile boolean stopping;

  public Ingestion(Embedder embedder, Signal progress, long defaultQueuedBytes) {
    this.embedder = embedder;
    this.progress = progress;
    this.defaultQueuedBytes = defaultQueuedBytes;
  }

  public String accept(TenantStore tenant, List<Upload> uploads) {
    tenant.tenant().requireEmbedder(embedder.name());
    String job = tenant.jobs().accept(uploads, queuedBytesOf(tenant));
    progress.raise();
    return job;
  }

  public long queuedBytesOf(TenantStore tenant) {
    return requireNonNullElse(tenant.tenant().settings().queuedBytes(), defaultQueuedBytes);
  }

  public String reindex(TenantStore tenant) {
    String job = tenant.jobs().acceptReindex();
    progress.raise();
    return job;
  }

  public void retry(TenantStore tenant, String job) {
    tenant.jobs().retry(job);
    progress.raise();
  }

  public void cancel(TenantStore tenant, String job) {
    tenant.jobs().cancel(job);
    progress.raise();
  }

  /** Waits until the job has finished, and says whether it has: not if the server is stopping. */
  public boolean await(TenantStore tenant, String job) {
    while (true) {
      long seen = progress.count();
      if (tenant.jobs().isFinished(job)) {
        return true;
      }
      if (stopping) {
        return false;
      }
      progress.await(seen, POLL);
    }
  }

  /** Releases the callers of {@link #await}. Their jobs go on at the next start. */
  public void stopWaiting() {
    stopping = true;
    progress.raise();
  }
}
