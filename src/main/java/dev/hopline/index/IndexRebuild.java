package dev.hopline.index;

import dev.hopline.store.TenantStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.apache.lucene.util.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Builds a tenant's index anew in the background, in a folder beside the one in use. A build that
 * fails or is cut short changes nothing, and starts over later. Safe to share between threads.
 */
final class IndexRebuild {
  static final String SUFFIX = ".next";

  private static final Logger LOG = LoggerFactory.getLogger(IndexRebuild.class);
  private static final Duration REST_AFTER_FAILURE = Duration.ofMinutes(1);

  private final Path folder;
  private final VectorLayout layout;
  private final Executor builder;
  private final IndexThreads threads;
  private boolean running;
  private Instant nextTry = Instant.MIN;

  IndexRebuild(Path folderInUse, VectorLayout layout, Executor builder, IndexThreads threads) {
    this.threads = threads;
    this.folder = folderInUse.resolveSibling(folderInUse.getFileName() + SUFFIX);
    this.layout = layout;
    this.builder = builder;
  }

  Path folder() {
    return folder;
  }

  /**
   * Starts a build, unless one is running or failed within the last minute. {@code install} is
   * called once the new index is committed, and must move its folder away.
   */
  synchronized void startUnlessRunning(TenantStore tenant, Consumer<TenantStore> install) {
    if (running || Instant.now().isBefore(nextTry)) {
      return;
    }
    try {
      builder.execute(() -> run(tenant, install));
      running = true;
    } catch (RejectedExecutionException e) {
      LOG.debug("The server is stopping, so the next start builds the index in {}", folder);
    }
  }

  private void run(TenantStore tenant, Consumer<TenantStore> install) {
    Duration rest = REST_AFTER_FAILURE;
    try {
      build(tenant.reopen());
      install.accept(tenant);
      LOG.info("Tenant {} is now searched in its new index.", tenant.tenant().id());
      rest = Duration.ZERO;
    } catch (IOException | RuntimeException e) {
      LOG.warn(
          "The new index of tenant {} was not finished: {}", tenant.tenant().id(), e.toString());
    } finally {
      end(rest);
    }
  }

  private void build(TenantStore tenant) throws IOException {
    try (TenantIndex index =
        TenantIndex.open(folder, SavedIndex.empty(tenant.tenant()), layout, threads)) {
      if (!index.catchUp(tenant)) {
        throw new CancellationException("The server is stopping");
      }
      if (index.isOutdated()) {
        throw new IllegalStateException("The tenant has changed its embedder again");
      }
      index.commit();
    }
  }

  private synchronized void end(Duration rest) {
    running = false;
    nextTry = Instant.now().plus(rest);
    removeLeftovers();
  }

  /** Deletes the folder of an unfinished build, unless a build is running. */
  synchronized void removeLeftovers() {
    try {
      if (!running) {
        IOUtils.rm(folder);
      }
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}", folder, e.toString());
    }
  }
}
