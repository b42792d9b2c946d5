package dev.hopline.source.sync;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.ingest.Signal;
import dev.hopline.read.ReadDocument;
import dev.hopline.store.EventWriter;
import dev.hopline.store.Json;
import dev.hopline.store.Lease;
import dev.hopline.store.SourceItem;
import dev.hopline.store.SyncWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One sync of a source. The connector reports a {@link SyncOutcome} for each document, and this
 * class does the writing: it queues what differs from the stored document, deletes what is gone,
 * and records why anything else is kept. For one thread.
 */
@Internal
public final class Sync {
  private static final int MAX_WARNINGS = 20;
  private static final Set<Problem> OF_THE_SERVER =
      Set.of(Problem.UNAVAILABLE, Problem.STORAGE_FULL, Problem.NOT_FOUND);

  private final Lease lease;
  private final SyncWriter writer;
  private final Intake intake;
  private final long maxQueuedBytes;
  private final Signal progress;
  private final Map<String, SyncWriter.Known> known = new TreeMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> confirmed = new HashSet<>();
  private final Map<String, String> keptBecause = new HashMap<>();
  private boolean flawless = true;

  public Sync(Lease lease, SyncWriter writer, Intake intake, long maxQueuedBytes, Signal progress) {
    this.lease = lease;
    this.writer = writer;
    this.intake = intake;
    this.maxQueuedBytes = maxQueuedBytes;
    this.progress = progress;
    writer.items().forEach(item -> known.put(item.item().documentId(), item));
  }

  /**
   * Whether a failure is Hopline's own and not the source's, so that the sync should be requeued
   * instead of failed.
   */
  public static boolean isOfTheServer(HoplineException failure) {
    return OF_THE_SERVER.contains(failure.problem());
  }

  public Intake intake() {
    return intake;
  }

  /** The ids of the documents that the source has brought before. */
  public List<String> knownIds() {
    return List.copyOf(known.keySet());
  }

  public boolean isKnown(String id) {
    return known.containsKey(id);
  }

  /** Whether the version that the source last found is stored, so that its note can be trusted. */
  public boolean isStored(String id) {
    return find(id).filter(SyncWriter.Known::stored).isPresent();
  }

  /** Whether this sync dealt with the document before it was interrupted. */
  public boolean isDone(String id) {
    return find(id).filter(SyncWriter.Known::done).isPresent();
  }

  public <T> Optional<T> note(String id, Class<T> type) {
    return find(id).map(item -> item.item().noteJson()).map(json -> Json.read(json, type));
  }

  private Optional<SyncWriter.Known> find(String id) {
    return Optional.ofNullable(known.get(id));
  }

  /** What the last sync noted about the source as a whole. */
  public <T> Optional<T> sourceNote(Class<T> type) {
    return Optional.ofNullable(writer.source().noteJson()).map(json -> Json.read(json, type));
  }

  public void saveSourceNote(@Nullable Object note) {
    writer.saveNote(note == null ? null : Json.write(note));
  }

  /** Acts on what is known about a document. */
  public void report(String id, SyncOutcome finding) {
    if (finding instanceof SyncOutcome.Text text) {
      offer(text.content(), text.note());
    } else if (finding instanceof SyncOutcome.Unchanged unchanged) {
      confirm(id, unchanged.note());
    } else if (finding instanceof SyncOutcome.Gone) {
      delete(id);
    } else if (finding instanceof SyncOutcome.Unread unread) {
      leave(id, unread);
    }
  }

  private void confirm(String id, @Nullable Object note) {
    SourceItem item = find(id).orElseThrow().item();
    String noteJson = note == null ? item.noteJson() : Json.write(note);
    writer.keep(
        new SourceItem(id, item.textDigest(), item.digest(), item.changedAt(), noteJson),
        List.of());
    confirmed.add(id);
  }

  private void leave(String id, SyncOutcome.Unread unread) {
    String reason = unread.cause().detail();
    keptBecause.put(id, reason);
    switch (unread.result()) {
      case FAILED -> fail(id, unread.cause());
      case UNCHANGED_WITH_WARNING -> keep(id, reason);
      case NONE -> {}
    }
  }

  /** Runs the work on one document. Its failure is the document's result, and the sync goes on. */
  public boolean attempt(String id, Runnable work) {
    try {
      work.run();
      return true;
    } catch (HoplineException e) {
      if (isOfTheServer(e)) {
        throw e;
      }
      fail(id, e);
      return false;
    }
  }

  public void fail(String id, HoplineException failure) {
    flawless = false;
    keptBecause.put(id, failure.detail());
    writer.fail(id, failure);
  }

  /**
   * Queues the content for indexing, unless it is stored already. Blocks while the tenant's queue
   * is full.
   */
  public void offer(Content content, Object note) {
    String id = content.documentId();
    Optional<SourceItem> before = find(id).map(SyncWriter.Known::item);
    long first = before.isEmpty() ? intake.firstChangedAt(content) : 0;
    EventWriter.Draft draft = content.after(before, first, Json.write(note));
    if (isStored(id) && content.isSameAs(before.orElseThrow())) {
      writer.keep(draft.item(), warningsOf(content));
    } else {
      handIn(draft);
    }
    confirmed.add(id);
  }

  private static List<String> warningsOf(Content content) {
    return content.needsJavaScript() ? List.of(ReadDocument.NEEDS_JAVASCRIPT) : List.of();
  }

  private void handIn(EventWriter.Draft draft) {
    while (true) {
      try {
        writer.handIn(draft.item(), draft.upload(), maxQueuedBytes);
        progress.raise();
        return;
      } catch (RetryLaterException queueIsFull) {
        progress.await(progress.count(), queueIsFull.delay());
      }
    }
  }

  /** Leaves a known document as it is. */
  public void keep(String id, String... warningsOfIt) {
    writer.keep(find(id).orElseThrow().item(), List.of(warningsOfIt));
  }

  /** Deletes a document, if it is one that the source brought. */
  public void delete(String id) {
    if (known.remove(id) != null) {
      writer.delete(id);
    }
  }

  /** Warns that the sync may have missed something. */
  public void warn(String warning) {
    flawless = false;
    remark(warning);
  }

  /** Adds a warning that casts no doubt on the rest of the sync. */
  public void remark(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  /** Whether there has been no failure so far, and nothing may have been missed. */
  public boolean isFlawless() {
    return flawless;
  }

  /** Throws a {@link CancellationException} once the sync is cancelled or its source deleted. */
  public void stopIfUnwanted() {
    if (!lease.isHeld()) {
      throw new CancellationException("The sync is no longer wanted");
    }
  }

  /** Records that the sync ends early, so that all it has not confirmed is kept for this reason. */
  public void breakOff(String reason) {
    for (String id : known.keySet()) {
      if (!confirmed.contains(id) && !isDone(id)) {
        keptBecause.putIfAbsent(id, reason);
      }
    }
    writer.saveKept(keptBecause);
  }

  public void finish() {
    writer.saveKept(keptBecause);
    writer.finish(List.copyOf(warnings));
  }
}
