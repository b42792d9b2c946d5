package dev.hopline.index;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Filter;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Scope;
import dev.hopline.core.Threads;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One tenant's open Lucene index, which replicates the change log.
 *
 * <p>The log is applied a page at a time under {@link #writing}, normally by one background task,
 * which spreads a large page over helper threads. Readers are refreshed and commits made under the
 * same lock, and never while a failed page is half applied, so both hold whole revisions only. Each
 * commit records the last entry applied, and after a crash the rest is applied again. An outdated
 * index is never committed.
 *
 * <p>Safe to share between threads. Applying a page does not refresh the reader, so the first
 * search to need it takes the lock and refreshes. A search whose changes are already visible does
 * not take it.
 */
final class TenantIndex implements Closeable {
  private static final int ENTRIES_A_PAGE = 64;

  /** With fewer entries, handing them to other threads costs more than it saves. */
  private static final int LEAST_ENTRIES_IN_PARALLEL = 16;

  private static final double BUFFER_MEGABYTES = 24;

  /**
   * Compacting rewrites the index, so it waits until this share of the chunks is in other segments.
   */
  private static final double SCATTERED_SHARE = 0.2;

  private static final int LEAST_SCATTERED = 1_000;

  /** A merge builds its HNSW graph on the heap, at about 300 bytes a chunk. */
  private static final long LARGEST_COMPACTED = Runtime.getRuntime().maxMemory() / 600;

  /** How long a search waits for an index that has not yet caught up since it was opened. */
  static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration SAVE_BUILD_EVERY = Duration.ofMinutes(1);

  private final Directory directory;
  private final IndexWriter writer;
  private final IndexMergePolicy merges;
  private final SearcherManager searchers;
  private final VectorLayout layout;
  private final IndexThreads threads;
  private final @Nullable EmbedderId embedder;
  private final boolean earlierFormat;
  private final Lock writing = new ReentrantLock(true);
  private final AtomicLong entriesApplied = new AtomicLong();
  private CompletableFuture<Void> following = CompletableFuture.completedFuture(null);
  private volatile long appliedSeq;
  private long committedSeq;
  private boolean halfApplied;
  private volatile long visibleSeq;
  private volatile boolean hasCaughtUp;
  private volatile boolean foreignVectors;

  private TenantIndex(
      Directory directory,
      IndexWriter writer,
      IndexMergePolicy merges,
      SavedIndex saved,
      VectorLayout layout,
      IndexThreads threads)
      throws IOException {
    this.directory = directory;
    this.writer = writer;
    this.merges = merges;
    this.searchers = new SearcherManager(writer, LiveSearcher.FACTORY);
    this.layout = layout;
    this.threads = threads;
    this.embedder = saved.embedder();
    this.earlierFormat = saved.earlierFormat();
    this.appliedSeq = saved.seq();
    this.committedSeq = saved.seq();
    this.visibleSeq = saved.seq();
  }

  /**
   * Opens the index that {@code saved} describes. For an empty one, the folder is cleared first.
   */
  static TenantIndex open(Path folder, SavedIndex saved, VectorLayout layout, IndexThreads threads)
      throws IOException {
    if (saved.seq() == 0) {
      IOUtils.rm(folder);
    }
    Directory directory = FSDirectory.open(folder, NoLockFactory.INSTANCE);
    IndexMergePolicy merges = new IndexMergePolicy();
    // An index that is about to be replaced is not worth a merge, which could not be aborted.
    merges.pause(saved.earlierFormat());
    IndexWriterConfig config =
        new IndexWriterConfig(TextAnalyzer.INSTANCE)
            .setCodec(MergeTimeHnswFormat.codec())
            .setRAMBufferSizeMB(BUFFER_MEGABYTES)
            .setMaxFullFlushMergeWaitMillis(0)
            .setMergePolicy(merges)
            .setCommitOnClose(false);
    IndexWriter writer = null;
    try {
      writer = new IndexWriter(directory, config);
      return new TenantIndex(directory, writer, merges, saved, layout, threads);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(writer, directory);
      throw e;
    }
  }

  /** Whether its vectors are those of the tenant's embedder. */
  boolean fits(Tenant tenant) {
    return Objects.equals(embedder, tenant.embedder());
  }

  @Nullable EmbedderId embedder() {
    return embedder;
  }

  long appliedSeq() {
    return appliedSeq;
  }

  int chunks() {
    return writer.getDocStats().numDocs;
  }

  /**
   * Notes that the tenant has changed its embedder. The index goes on following the log, but
   * documents that change from now on get zero vectors, so it is never committed again.
   */
  void markOutdated() {
    foreignVectors = true;
  }

  boolean hasForeignVectors() {
    return foreignVectors;
  }

  /** Whether it only serves until its replacement is built. */
  boolean isOutdated() {
    return foreignVectors || earlierFormat;
  }

  /** Borrows a snapshot that holds at least every change that the store's handle has seen. */
  Snapshot snapshot(TenantStore store, Scope scope) throws IOException {
    if (visibleSeq < store.tenant().logSeq()) {
      awaitVisible(store);
    }
    if (earlierFormat && hasDates(store.scope().and(scope).filter())) {
      throw new RetryLaterException(
          Problem.UNAVAILABLE,
          "Ranges of dates need the tenant's new index, which is still being built. Try again.",
          PATIENCE);
    }
    LiveSearcher searcher = (LiveSearcher) searchers.acquire();
    Closeable release = () -> searchers.release(searcher);
    try {
      LiveSearcher confined = searcher.confinedTo(store.scope());
      return new Snapshot(confined, confined.slotsIn(scope), embedder, release);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(release);
      throw e;
    }
  }

  private static boolean hasDates(Filter filter) {
    if (filter instanceof Filter.And and) {
      return and.parts().stream().anyMatch(TenantIndex::hasDates);
    }
    return filter instanceof Filter.Or or
        ? or.parts().stream().anyMatch(TenantIndex::hasDates)
        : filter instanceof Filter.TimeRange;
  }

  private void awaitVisible(TenantStore store) throws IOException {
    long wanted = store.tenant().logSeq();
    Instant deadline = Instant.now().plus(PATIENCE);
    while (appliedSeq < wanted) {
      if (!hasCaughtUp && Instant.now().isAfter(deadline)) {
        throw stillBuilding(store);
      }
      Threads.join(
          follow(store).copy().completeOnTimeout(null, POLL.toMillis(), TimeUnit.MILLISECONDS));
    }
    writing.lock();
    try {
      if (halfApplied) {
        applyPage(store);
      }
      if (visibleSeq < wanted) {
        refresh();
      }
    } finally {
      writing.unlock();
    }
  }

  private RetryLaterException stillBuilding(TenantStore store) {
    long done = entriesApplied.get();
    long total = done + store.log().countAfter(appliedSeq);
    return new RetryLaterException(
        Problem.UNAVAILABLE,
        String.format(
            Locale.ROOT,
            "The tenant's index is being built on this node: %,d of %,d documents are done. Try again.",
            done,
            total),
        PATIENCE,
        new RetryLaterException.Progress(done, total));
  }

  /**
   * Does nothing while a failure has left a revision half applied; applying the page again repairs
   * that.
   */
  private void refresh() throws IOException {
    if (!halfApplied) {
      searchers.maybeRefreshBlocking();
      visibleSeq = appliedSeq;
    }
  }

  /** Has the log applied to its end in the background, unless that is under way already. */
  synchronized CompletableFuture<Void> follow(TenantStore store) {
    if (following.isDone()) {
      following = threads.follow(() -> Snapshot.unchecked(() -> catchUp(store)));
    }
    return following;
  }

  /** Applies the log to its end, and says whether it got there: not if the server is stopping. */
  boolean catchUp(TenantStore store) throws IOException {
    merges.pause(earlierFormat || !hasCaughtUp);
    Instant nextSave = Instant.now().plus(SAVE_BUILD_EVERY);
    boolean more = true;
    while (more && !threads.isStopping()) {
      writing.lock();
      try {
        more = applyPage(store);
        if (Instant.now().isAfter(nextSave)) {
          commit();
          nextSave = Instant.now().plus(SAVE_BUILD_EVERY);
        }
      } finally {
        writing.unlock();
      }
    }
    hasCaughtUp |= !more;
    merges.pause(earlierFormat || more);
    return !more;
  }

  /**
   * Applies one page of the log, and says whether there may be more. A page names each document
   * once, so its entries can be applied in any order.
   */
  private boolean applyPage(TenantStore store) {
    List<ChangeLog.Entry> entries = store.log().after(appliedSeq, ENTRIES_A_PAGE);
    halfApplied = true;
    if (entries.size() < LEAST_ENTRIES_IN_PARALLEL) {
      entries.forEach(entry -> apply(store, entry, () -> {}));
    } else {
      // Only the first build yields to searches, since one of them may be waiting for a later
      // catch-up.
      Runnable pause = hasCaughtUp ? () -> {} : threads::giveWay;
      threads.inParallel(entries, entry -> apply(store, entry, pause));
    }
    halfApplied = false;
    entriesApplied.addAndGet(entries.size());
    boolean more = entries.size() == ENTRIES_A_PAGE;
    long last = entries.isEmpty() ? appliedSeq : entries.get(entries.size() - 1).seq();
    // The log's last entries may have been deletions that were trimmed.
    appliedSeq = more ? last : Math.max(last, store.tenant().logSeq());
    return more;
  }

  private void apply(TenantStore store, ChangeLog.Entry entry, Runnable betweenChunks) {
    Snapshot.unchecked(
        () -> writer.deleteDocuments(new Term(Fields.DOCUMENT_KEY, entry.documentKey())));
    ChunkFields fields = new ChunkFields(entry, layout);
    Function<ChangeLog.FullChunk, Document> toDocument =
        chunk -> {
          betweenChunks.run();
          return fields.of(comparable(chunk));
        };
    store
        .log()
        .replayInBatches(
            entry, batch -> addSideBySide(() -> batch.stream().map(toDocument).iterator()));
  }

  /**
   * Adds the chunks as one block, so that {@link Snapshot#sibling} finds a neighbour without a
   * look-up.
   */
  private void addSideBySide(Iterable<Document> chunks) {
    Snapshot.unchecked(() -> writer.addDocuments(chunks));
  }

  /**
   * Replaces a vector from another embedder with zeros. The log always gives the tenant's current
   * vectors, even after a change of embedder.
   */
  private ChangeLog.FullChunk comparable(ChangeLog.FullChunk full) {
    if (embedder == null || (!foreignVectors && full.vector().length == embedder.dimension())) {
      return full;
    }
    foreignVectors = true;
    return full.withVector(new float[embedder.dimension()]);
  }

  /**
   * Commits what has been applied, which also frees the write buffer. Does nothing if the index is
   * outdated or a page is half applied.
   */
  void commit() throws IOException {
    writing.lock();
    try {
      if (!halfApplied
          && !isOutdated()
          && (committedSeq != appliedSeq || writer.hasUncommittedChanges())) {
        writer.setLiveCommitData(
            new SavedIndex(appliedSeq, embedder, false).commitData(layout).entrySet());
        writer.commit();
        committedSeq = appliedSeq;
      }
    } finally {
      writing.unlock();
    }
  }

  /**
   * Commits, and merges the segments into one if much has been added. Call it when writes have
   * paused. Each term look-up visits every segment, and a graph search makes hundreds of look-ups.
   *
   * @return whether all is done; if not, call again later
   */
  boolean settle() throws IOException {
    writing.lock();
    try {
      boolean merging = isMerging();
      commit();
      if (isOutdated() || merging) {
        return isOutdated();
      }
      refresh();
      if (isScattered()) {
        writer.forceMerge(1, false);
      } else {
        writer.maybeMerge();
      }
      return !isMerging() && !writer.hasUncommittedChanges();
    } finally {
      writing.unlock();
    }
  }

  private boolean isScattered() throws IOException {
    IndexSearcher searcher = searchers.acquire();
    try {
      IndexReader reader = searcher.getIndexReader();
      int largest =
          reader.leaves().stream().mapToInt(leaf -> leaf.reader().numDocs()).max().orElse(0);
      int scattered = reader.maxDoc() - largest;
      return scattered >= Math.max(LEAST_SCATTERED, SCATTERED_SHARE * reader.numDocs())
          && reader.numDocs() <= LARGEST_COMPACTED;
    } finally {
      searchers.release(searcher);
    }
  }

  synchronized boolean isFollowing() {
    return !following.isDone();
  }

  /**
   * Whether a merge is running or pending. Lucene cannot abort the merge of an HNSW graph, so
   * closing would wait for it.
   */
  boolean isMerging() {
    return writer.isOpen() && (!writer.getMergingSegments().isEmpty() || writer.hasPendingMerges());
  }

  long bufferedBytes() {
    return writer.isOpen() ? writer.ramBytesUsed() : 0;
  }

  /**
   * Closes without committing, once the page being applied is done. The caller must see to it that
   * no search is running.
   */
  @Override
  public void close() {
    writing.lock();
    try {
      IOUtils.closeWhileHandlingException(searchers, writer::rollback, directory);
    } finally {
      writing.unlock();
    }
  }
}
