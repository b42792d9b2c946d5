package dev.hopline.index;

import dev.hopline.core.DiskFailures;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Manages the life cycle of one tenant's index: opens, saves, closes and replaces it. Searches
 * share a read lock and closing takes the write lock, so the index is never closed under a search.
 * The background catch-up holds neither, and fails if the index is closed under it.
 *
 * <p>When the tenant has changed its embedder or the index its format, the outdated index goes on
 * serving while an {@link IndexRebuild} builds the next. A small one, or one with old vectors that
 * is far behind the log, is discarded instead.
 */
final class IndexHolder {
  private static final Logger LOG = LoggerFactory.getLogger(IndexHolder.class);

  /** An index with fewer chunks is built anew in about the time that a search may take. */
  static final int LEAST_CHUNKS_TO_SERVE_OUTDATED = 500;

  /**
   * An index with the old embedder's vectors gets no usable ones for changed documents, so it must
   * not be far behind.
   */
  private static final double MOST_CHANGES_A_CHUNK = 0.1;

  /** Work on an open index. */
  @FunctionalInterface
  interface Work<T> {
    T on(TenantIndex index) throws IOException;
  }

  @FunctionalInterface
  private interface FileWork {
    void run() throws IOException;
  }

  private final Path folder;
  private final VectorLayout layout;
  private final IndexThreads threads;
  private final IndexRebuild replacement;
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private volatile @Nullable TenantIndex index;
  private volatile long lastUsedNanos = System.nanoTime();
  private volatile long lastChangeNanos;
  private volatile long seenSeq;
  private volatile boolean unsaved;

  IndexHolder(Path folder, VectorLayout layout, Executor builder, IndexThreads threads) {
    this.threads = threads;
    this.folder = folder;
    this.layout = layout;
    this.replacement = new IndexRebuild(folder, layout, builder, threads);
  }

  /**
   * Runs the work, and after an I/O failure reopens the index and runs it once more. Opening
   * verifies the files, and the index is rebuilt only if they are damaged.
   */
  <T> T use(TenantStore tenant, Work<T> work) {
    lastUsedNanos = System.nanoTime();
    try {
      return attempt(tenant, work);
    } catch (IOException | UncheckedIOException | AlreadyClosedException e) {
      recoverFrom(e, tenant);
    }
    try {
      return attempt(tenant, work);
    } catch (IOException | UncheckedIOException | AlreadyClosedException e) {
      recoverFrom(e, tenant);
      throw new RetryLaterException(
          Problem.UNAVAILABLE,
          "The tenant's index cannot be read just now. The server's log has the cause.",
          TenantIndex.PATIENCE);
    }
  }

  private void recoverFrom(Exception failure, TenantStore tenant) {
    LOG.warn("The index of tenant {} failed: {}", tenant.tenant().id(), failure.toString());
    if (SavedIndex.isDamage(failure)) {
      erase();
    } else {
      exclusively(this::discard);
    }
    if (DiskFailures.isFull(failure)) {
      throw DiskFailures.explain("the search index", failure);
    }
  }

  private <T> T attempt(TenantStore tenant, Work<T> work) throws IOException {
    Tenant expected = tenant.tenant();
    while (true) {
      lock.readLock().lock();
      try {
        TenantIndex open = index;
        if (open != null && (open.fits(expected) || open.hasForeignVectors())) {
          try {
            return work.on(open);
          } finally {
            if (open.isOutdated()) {
              replacement.startUnlessRunning(tenant, this::install);
            }
            noteChange(tenant.tenant().logSeq());
          }
        }
      } finally {
        lock.readLock().unlock();
      }
      expected = open(tenant);
    }
  }

  private void noteChange(long logSeq) {
    if (logSeq > seenSeq) {
      seenSeq = logSeq;
      lastChangeNanos = System.nanoTime();
      unsaved = true;
    }
  }

  /** Opens the index for the tenant as it is now, and returns that tenant. */
  private Tenant open(TenantStore tenant) throws IOException {
    lock.writeLock().lock();
    try {
      // The handle may be stale, and a deleted tenant must not get a folder again.
      TenantStore reopened = tenant.reopen();
      Tenant current = reopened.tenant();
      TenantIndex open = index;
      if (open == null) {
        replacement.removeLeftovers();
        open = TenantIndex.open(folder, SavedIndex.in(folder, reopened, layout), layout, threads);
        index = open;
      }
      if (open.fits(current)
          && (!open.isOutdated() || open.chunks() >= LEAST_CHUNKS_TO_SERVE_OUTDATED)) {
        return current;
      }
      if (canServeOutdated(open, current)) {
        open.markOutdated();
      } else {
        discard();
        index = TenantIndex.open(folder, SavedIndex.empty(current), layout, threads);
      }
      return current;
    } finally {
      lock.writeLock().unlock();
    }
  }

  private static boolean canServeOutdated(TenantIndex open, Tenant tenant) {
    return open.embedder() != null
        && tenant.embedder() != null
        && open.chunks() >= LEAST_CHUNKS_TO_SERVE_OUTDATED
        && tenant.logSeq() - open.appliedSeq() <= MOST_CHANGES_A_CHUNK * open.chunks();
  }

  private void install(TenantStore tenant) {
    exclusively(
        () -> {
          // Throws if the tenant was deleted meanwhile, and must not get a folder again.
          tenant.reopen();
          discard();
          IOUtils.rm(folder);
          Files.move(replacement.folder(), folder);
        });
    follow(tenant.reopen());
  }

  /**
   * Starts applying the tenant's changes. That does not count as a use of an index that is open.
   */
  void follow(TenantStore tenant) {
    boolean wasOpen = isOpen();
    long lastUse = lastUsedNanos;
    use(tenant, open -> open.follow(tenant).isDone());
    if (wasOpen) {
      lastUsedNanos = lastUse;
    }
  }

  /**
   * Commits and merges the index once it has been unchanged for {@code quiet}. With {@code
   * mustSave}, commits it even before that.
   */
  void tend(Duration quiet, boolean mustSave) {
    boolean isQuiet = System.nanoTime() - lastChangeNanos >= quiet.toNanos();
    // All tenants share this thread, so it skips an index that is catching up, opening or closing.
    if (!unsaved || !(isQuiet || mustSave) || isFollowing() || !lock.readLock().tryLock()) {
      return;
    }
    try {
      save(isQuiet);
    } finally {
      lock.readLock().unlock();
    }
  }

  void closeIfUnused() {
    if (index != null && lock.writeLock().tryLock()) {
      try {
        save(false);
        discard();
      } finally {
        lock.writeLock().unlock();
      }
    }
  }

  /** Waits for running searches, then removes the files. */
  void erase() {
    exclusively(
        () -> {
          discard();
          IOUtils.rm(folder);
          replacement.removeLeftovers();
        });
  }

  private void exclusively(FileWork work) {
    lock.writeLock().lock();
    try {
      work.run();
    } catch (IOException e) {
      throw DiskFailures.explain("the search index", e);
    } finally {
      lock.writeLock().unlock();
    }
  }

  private void save(boolean settle) {
    TenantIndex open = index;
    unsaved = open != null && !settle;
    try {
      if (open != null && !settle) {
        open.commit();
      } else if (open != null && !open.settle()) {
        unsaved = true;
      }
    } catch (IOException | IllegalStateException e) {
      // Nothing is lost: the change log is applied again from the last commit.
      LOG.warn("Cannot save the index in {}: {}", folder, e.toString());
    }
  }

  private void discard() {
    TenantIndex open = index;
    index = null;
    seenSeq = 0;
    if (open != null) {
      open.close();
    }
  }

  /** Whether a merge or a catch-up is running, which closing would have to wait for or abort. */
  boolean isBusy() {
    TenantIndex open = index;
    return open != null && (open.isMerging() || open.isFollowing());
  }

  boolean isFollowing() {
    TenantIndex open = index;
    return open != null && open.isFollowing();
  }

  boolean isOpen() {
    return index != null;
  }

  long lastUsedNanos() {
    return lastUsedNanos;
  }

  long bufferedBytes() {
    TenantIndex open = index;
    return open == null ? 0 : open.bufferedBytes();
  }
}
