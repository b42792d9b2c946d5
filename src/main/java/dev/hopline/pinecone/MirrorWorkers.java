package dev.hopline.pinecone;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.MirrorLease;
import dev.hopline.store.Mirrors;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The worker pool that replicates tenants to their namespaces, one {@link MirrorBatch} at a time.
 * Every node runs one, and a lease gives a namespace to one worker at a time. A failed batch is
 * retried after a backoff.
 */
final class MirrorWorkers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MirrorWorkers.class);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration SHORT_REST = Duration.ofSeconds(1);
  private static final Duration LONG_REST = Duration.ofSeconds(15);
  private static final int NAMESPACES_AT_ONCE = 200;

  private final DataPlane index;
  private final Mirrors mirrors;
  private final WriterMark mark;
  private final Duration visibilityDelay;
  private final Set<String> queued = ConcurrentHashMap.newKeySet();
  private final ExecutorService workers =
      Executors.newFixedThreadPool(DataPlane.WRITERS, Threads.named("pinecone"));
  private final ScheduledExecutorService upkeep =
      Executors.newScheduledThreadPool(2, Threads.named("pinecone-upkeep"));
  private volatile long totalLag;

  MirrorWorkers(DataPlane index, Mirrors mirrors, WriterMark mark, Duration visibilityDelay) {
    this.index = index;
    this.mirrors = mirrors;
    this.mark = mark;
    this.visibilityDelay = visibilityDelay;
  }

  void start() {
    totalLag = mirrors.totalLag();
    Threads.repeat(upkeep, POLL, "Following changes into Pinecone", this::poll);
    Threads.repeat(upkeep, POLL, "Asking whether Pinecone is back", index::probe);
  }

  /** The replication lag as of the last poll, so that reading it needs no database. */
  long totalLag() {
    return totalLag;
  }

  boolean isStopped() {
    return upkeep.isShutdown();
  }

  private void poll() {
    totalLag = mirrors.totalLag();
    mirrors.createMissing();
    mirrors.due(NAMESPACES_AT_ONCE).forEach(this::enqueue);
  }

  /** Queues a batch for the namespace without waiting for the next poll. */
  void enqueue(String namespace) {
    if (!isStopped() && queued.add(namespace)) {
      workers.execute(() -> serve(namespace));
    }
  }

  private void serve(String namespace) {
    boolean more = false;
    try {
      more = mirrors.lease(namespace).map(this::runBatch).orElse(false);
    } catch (HoplineException e) {
      // The database is unavailable, which the poll reports.
      LOG.debug("Left namespace {} behind: {}", namespace, e.detail());
    } finally {
      queued.remove(namespace);
    }
    if (more) {
      enqueue(namespace);
    }
  }

  private boolean runBatch(MirrorLease lease) {
    String error = null;
    Duration rest = Duration.ZERO;
    try {
      return new MirrorBatch(index, lease, mark, visibilityDelay).take();
    } catch (CancellationException e) {
      return false;
    } catch (HoplineException e) {
      error = e.detail();
      boolean passing =
          e instanceof UpstreamException upstream
              && upstream.kind() == UpstreamException.Kind.PASSING;
      rest = passing ? SHORT_REST : LONG_REST;
      return false;
    } catch (RuntimeException e) {
      LOG.error("Cannot update namespace {}", lease.mirror().namespace(), e);
      error = "An internal error stopped the update; see the server's log.";
      rest = LONG_REST;
      return false;
    } finally {
      // An interrupted thread could not get a connection.
      Thread.interrupted();
      lease.release(isStopped() ? null : error, isStopped() ? Duration.ZERO : rest);
    }
  }

  @Override
  public void close() {
    Threads.stop(upkeep);
    Threads.stop(workers);
  }
}
