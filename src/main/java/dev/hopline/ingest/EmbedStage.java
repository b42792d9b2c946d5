package dev.hopline.ingest;

import dev.hopline.core.Chunk;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.Embedder;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.Document;
import dev.hopline.store.Job;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.Task;
import dev.hopline.store.TaskWriter;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The stage that re-embeds the documents of a tenant that is changing to this server's embedder.
 * The vectors are staged until all are ready.
 */
@Internal
public final class EmbedStage {
  private static final int THREADS = 4;
  private static final int MAX_TASKS = 64;
  private static final long MAX_BYTES = 96 << 10;
  private static final Duration LEAVE_TO_OTHERS = Duration.ofSeconds(1);

  private final Embedder embedder;
  private final ExtractStage extractStage;
  private final Consumer<TenantStore> onProgress;

  public EmbedStage(
      Embedder embedder, ExtractStage extractStage, Consumer<TenantStore> onProgress) {
    this.embedder = embedder;
    this.extractStage = extractStage;
    this.onProgress = onProgress;
  }

  public Workers.Crew crew() {
    return new Workers.Crew(Lane.EMBED, THREADS, MAX_TASKS, MAX_BYTES, this::run);
  }

  /** Whether the tenant is changing to the embedder right now. */
  static boolean isChangingTo(Embedder embedder, TenantStore tenant) {
    return tenant
        .embedderChanges()
        .current()
        .filter(change -> change.isRunning() && change.embedder().equals(embedder.name()))
        .isPresent();
  }

  private void run(Lease lease) {
    if (!isChangingTo(embedder, lease.store())) {
      // This node has other settings than the one that began the change.
      lease.release();
      Threads.sleep(LEAVE_TO_OTHERS);
      return;
    }
    try {
      EmbedderId target = new EmbedderId(embedder.name(), embedder.dimension(lease.usage()));
      List<IndexTask> documents =
          lease.tasks().stream().map(task -> prepare(lease.store(), task, target)).toList();
      new BatchEmbedding(embedder, lease, true).embed(documents);
      List<IndexTask> decided =
          documents.stream()
              .filter(document -> !UpstreamException.isOverBudget(document.failure))
              .toList();
      lease.commit(
          writer -> {
            decided.forEach(document -> end(lease, writer, document));
            if (decided.size() == documents.size()) {
              writer.moveIfComplete(documents.get(0).task, target);
            }
          });
    } catch (RuntimeException | VirtualMachineError e) {
      HoplineException failure = Failures.ofDocument(e);
      if (!UpstreamException.isOverBudget(failure)) {
        lease.commit(writer -> lease.tasks().forEach(task -> writer.fail(task, failure)));
      }
    }
    // Tasks that the token budget stopped go back to the queue.
    lease.release();
    onProgress.accept(lease.store());
  }

  private static IndexTask prepare(TenantStore store, Task task, EmbedderId target) {
    IndexTask pending = new IndexTask(task);
    Optional<Document> stored = store.documents().find(task.documentId());
    if (stored.isEmpty()) {
      pending.outcome = Job.Outcome.DELETED;
      return pending;
    }
    List<Chunk> chunks = store.chunks().of(task.documentId());
    Map<String, float[]> staged = store.stagedVectors().of(task.documentId(), target.name());
    staged.values().removeIf(vector -> vector.length != target.dimension());
    pending.needVectors(stored.get().info().title(), chunks, staged);
    return pending;
  }

  private void end(Lease lease, TaskWriter writer, IndexTask document) {
    if (document.failure != null) {
      writer.fail(document.task, document.failure);
      return;
    }
    boolean extractNext =
        document.outcome != Job.Outcome.DELETED
            && extractStage.isWanted(lease.store().tenant().settings());
    writer.succeed(document.task, document.outcome, List.of(), extractNext);
  }
}
