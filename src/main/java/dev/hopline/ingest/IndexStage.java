package dev.hopline.ingest;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.MemoryBudget;
import dev.hopline.core.Problem;
import dev.hopline.core.Threads;
import dev.hopline.core.Upload;
import dev.hopline.model.Embedder;
import dev.hopline.model.Embedders;
import dev.hopline.model.UpstreamException;
import dev.hopline.read.ocr.OcrDeferredException;
import dev.hopline.store.Document;
import dev.hopline.store.Documents;
import dev.hopline.store.Edits;
import dev.hopline.store.Job;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.Revision;
import dev.hopline.store.Task;
import dev.hopline.store.TaskWriter;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The main stage of ingestion: reads, chunks, embeds and publishes the documents of a lease. */
@Internal
public final class IndexStage {
  private static final int MAX_TASKS = 64;
  private static final long MAX_BYTES = 96 << 10;

  /** About how much memory a byte of a document takes on its way to being published. */
  private static final int MEMORY_A_BYTE = 8;

  /** A packed file whose text is this much longer than was expected must reserve memory again. */
  private static final int UNEXPECTED_BYTES = 1 << 20;

  private static final int CLEANING_THREADS = 8;
  private static final Duration WAIT_FOR_ROOM = Duration.ofMillis(250);

  private final MemoryBudget memory = new MemoryBudget(0.4);
  private final RevisionBuilder builder;
  private final ModelCleaner cleaner;
  private final Embedders embedders;
  private final ExtractStage extractStage;
  private final Consumer<TenantStore> onPublished;

  public IndexStage(
      RevisionBuilder builder,
      ModelCleaner cleaner,
      Embedder embedder,
      ExtractStage extractStage,
      Consumer<TenantStore> onPublished) {
    this(builder, cleaner, Embedders.only(embedder), extractStage, onPublished);
  }

  public IndexStage(
      RevisionBuilder builder,
      ModelCleaner cleaner,
      Embedders embedders,
      ExtractStage extractStage,
      Consumer<TenantStore> onPublished) {
    this.builder = builder;
    this.cleaner = cleaner;
    this.embedders = embedders;
    this.extractStage = extractStage;
    this.onPublished = onPublished;
  }

  /** More threads than cores, so that embedding goes on while one worker reads and one writes. */
  public Workers.Crew crew() {
    int threads = Runtime.getRuntime().availableProcessors() + 2;
    return new Workers.Crew(
        Lane.INDEX, threads, MAX_TASKS, MAX_BYTES, lease -> runIfThereIsRoom(lease, Lane.INDEX));
  }

  /**
   * The worker pools for OCR and for the model cleaner, to which {@link #crew} passes such
   * documents. One document may take many minutes, so no tenant may use all their threads.
   */
  public List<Workers.Crew> slowCrews() {
    int scans = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    return List.of(
        new Workers.Crew(
            Lane.OCR, scans + 1, 1, MAX_BYTES, lease -> runIfThereIsRoom(lease, Lane.OCR), scans),
        new Workers.Crew(
            Lane.CLEAN,
            CLEANING_THREADS,
            1,
            MAX_BYTES,
            lease -> runIfThereIsRoom(lease, Lane.CLEAN),
            CLEANING_THREADS / 2));
  }

  /**
   * Runs the lease if its memory can be reserved, and otherwise returns it to the queue so that it
   * does not block a worker.
   */
  private void runIfThereIsRoom(Lease lease, Lane lane) {
    // A scan is mostly images and is slow to read, so it reserves no memory that others would wait
    // for.
    long bytes = lane == Lane.OCR ? 0 : lease.tasks().stream().mapToLong(Task::bytes).sum();
    Optional<MemoryBudget.Reservation> room = memory.tryReserve(MEMORY_A_BYTE * bytes);
    if (room.isEmpty()) {
      Threads.sleep(WAIT_FOR_ROOM);
      lease.release();
      return;
    }
    try (MemoryBudget.Reservation unused = room.get()) {
      run(lease, lane);
    }
  }

  private void run(Lease lease, Lane lane) {
    List<IndexTask> documents = lease.tasks().stream().map(IndexTask::new).toList();
    documents.forEach(document -> prepare(lease, lane, document));
    embed(lease, documents);
    if (EmbedStage.isChangingTo(embedders.configured(), lease.store())) {
      embedWithNext(lease, documents);
    }
    List<IndexTask> decided =
        documents.stream()
            .filter(document -> !UpstreamException.isOverBudget(document.failure))
            .toList();
    publish(lease, decided);
    if (decided.size() < documents.size()) {
      lease.release();
    }
    onPublished.accept(lease.store());
  }

  private void embed(Lease lease, List<IndexTask> documents) {
    List<IndexTask> wanting =
        documents.stream()
            .filter(document -> document.failure == null && !document.toEmbed.isEmpty())
            .toList();
    if (wanting.isEmpty()) {
      return;
    }
    Embedder embedder;
    try {
      embedder = embedders.of(lease.store().tenant().embedder());
    } catch (HoplineException e) {
      wanting.forEach(document -> document.failure = e);
      return;
    }
    new BatchEmbedding(embedder, lease, embedder.isPaid()).embed(wanting);
  }

  /**
   * Also embeds the documents with the embedder that the tenant is changing to, or steady uploads
   * would keep the change from completing. A failure here does not fail the upload: the change
   * embeds what is missing later.
   */
  private void embedWithNext(Lease lease, List<IndexTask> documents) {
    Embedder next = embedders.configured();
    List<IndexTask> twins = new ArrayList<>();
    for (IndexTask document : documents) {
      Revision revision = document.revision;
      if (document.failure == null && revision != null) {
        IndexTask twin = new IndexTask(document.task);
        twin.needVectors(
            revision.info().title(),
            revision.parts().stream().map(Revision.Part::chunk).toList(),
            lease.store().stagedVectors().of(document.task.documentId(), next.name()));
        document.nextVectors = twin.vectors;
        twins.add(twin);
      }
    }
    new BatchEmbedding(next, lease, false).embed(twins);
  }

  private String embedderNameOf(TenantStore store) {
    EmbedderId stored = store.tenant().embedder();
    return stored == null ? embedders.configured().name() : stored.name();
  }

  private void prepare(Lease lease, Lane lane, IndexTask document) {
    try {
      if (document.task.kind() == Job.Kind.REINDEX) {
        prepareReindex(lease.store(), document);
      } else if (document.task.kind() == Job.Kind.PATCH) {
        preparePatch(lease.store(), document);
      } else {
        lease.upload(document.task).ifPresent(up -> prepareUpload(lease, lane, document, up));
      }
    } catch (OcrDeferredException e) {
      document.passOn(Lane.OCR, document.task.bytes());
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      document.failure = Failures.ofDocument(e);
    }
  }

  private void prepareUpload(Lease lease, Lane lane, IndexTask document, Upload upload) {
    TenantStore store = lease.store();
    RevisionBuilder.Input input =
        builder.read(upload, store.tenant().settings().cleaner(), lane == Lane.OCR);
    Optional<Document> stored = store.documents().find(input.info().id());
    Optional<DocumentPatch> patches =
        stored.flatMap(any -> store.edits().patchesOn(input.info().id()));
    // Patches survive a new version from a source, but not a caller's upload.
    boolean dropsPatches = patches.isPresent() && document.task.kind() == Job.Kind.INGEST;
    if (stored.isPresent() && stored.get().digest().equals(input.digest()) && !dropsPatches) {
      document.outcome = Job.Outcome.UNCHANGED;
      document.warnings = stored.get().readWarnings();
    } else if (lane == Lane.INDEX && input.forModel()) {
      document.passOn(Lane.CLEAN, document.task.bytes());
    } else if (lane == Lane.INDEX
        && input.markdown().length() > document.task.bytes() + UNEXPECTED_BYTES) {
      document.passOn(Lane.INDEX, input.markdown().length());
    } else {
      RevisionBuilder.Input cleaned =
          input.forModel() ? cleaner.clean(input, lease.usage()) : input;
      document.warnings = cleaned.warnings();
      prepareRevision(
          store, document, dropsPatches ? cleaned : patches.map(cleaned::patched).orElse(cleaned));
    }
  }

  private void preparePatch(TenantStore store, IndexTask document) {
    String id = document.task.documentId();
    Documents.WithText stored =
        store.documents().findWithText(id).orElseThrow(() -> Edits.gone(id));
    RevisionBuilder.Input input =
        RevisionBuilder.Input.of(stored).patched(store.edits().patchOf(document.task));
    if (input.info().equals(stored.document().info())) {
      document.outcome = Job.Outcome.UNCHANGED;
    } else {
      prepareRevision(store, document, input);
    }
  }

  private void prepareReindex(TenantStore store, IndexTask document) {
    store
        .documents()
        .findWithText(document.task.documentId())
        .ifPresent(
            stored -> {
              document.warnings = stored.document().readWarnings();
              prepareRevision(store, document, RevisionBuilder.Input.of(stored));
            });
  }

  private void prepareRevision(TenantStore store, IndexTask document, RevisionBuilder.Input input) {
    Revision revision = builder.build(input);
    Set<String> kept = store.chunks().idsOf(input.info().id());
    List<Chunk> fresh =
        revision.parts().stream()
            .map(Revision.Part::chunk)
            .filter(chunk -> !kept.contains(chunk.id()))
            .toList();
    document.revision = revision;
    document.needVectors(input.info().title(), fresh, staged(store, document));
  }

  private Map<String, float[]> staged(TenantStore store, IndexTask document) {
    EmbedderId target = store.tenant().embedder();
    Map<String, float[]> staged =
        store.stagedVectors().of(document.task.documentId(), embedderNameOf(store));
    staged.values().removeIf(vector -> target != null && vector.length != target.dimension());
    return staged;
  }

  /** Publishes all in one transaction, or if that fails, each in its own. */
  private void publish(Lease lease, List<IndexTask> documents) {
    try {
      lease.commit(writer -> documents.forEach(document -> write(lease, writer, document)));
    } catch (RuntimeException | VirtualMachineError e) {
      HoplineException failure = Failures.ofDocument(e);
      if (failure.problem() == Problem.EMBEDDER_MISMATCH && embedderHasChanged(lease.store())) {
        lease.release();
      } else if (documents.size() == 1) {
        lease.commit(writer -> writer.fail(documents.get(0).task, failure));
      } else {
        documents.forEach(document -> publish(lease, List.of(document)));
      }
    }
  }

  private static boolean embedderHasChanged(TenantStore store) {
    return !Objects.equals(store.tenant().embedder(), store.reopen().tenant().embedder());
  }

  private void write(Lease lease, TaskWriter writer, IndexTask document) {
    if (document.failure != null) {
      writer.fail(document.task, document.failure);
      return;
    }
    if (document.nextLane != null) {
      writer.passOn(document.task, document.nextLane, document.nextBytes);
      return;
    }
    if (document.revision != null) {
      writer.publish(
          document.task, document.revision, embedderNameOf(lease.store()), document.vectors);
    }
    boolean extractNext = extractStage.isWanted(lease.store().tenant().settings());
    writer.succeed(document.task, document.outcome, document.warnings, extractNext);
    if (!document.nextVectors.isEmpty()) {
      writer.stage(document.task, embedders.configured().name(), document.nextVectors);
    }
  }
}
