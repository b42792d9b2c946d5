package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Threads;
import dev.hopline.extract.ModelExtractor;
import dev.hopline.store.Document;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.Task;
import dev.hopline.store.TenantStore;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The stage in which the chat model extracts entities and facts from documents that are already
 * searchable. Each chunk's result is stored as it arrives, so a retry or a restart asks only for
 * chunks without a complete result. A failure of the model becomes a warning on the document.
 */
@Internal
public final class ExtractStage implements AutoCloseable {
  /** With twice as many documents under way as calls, a call slot never waits for the database. */
  private static final int DOCUMENTS_PER_CALL = 2;

  private final @Nullable ModelExtractor extractor;
  private final Consumer<TenantStore> onPublished;
  private final ExecutorService calls = Executors.newCachedThreadPool(Threads.named("extract"));

  public ExtractStage(@Nullable ModelExtractor extractor, Consumer<TenantStore> onPublished) {
    this.extractor = extractor;
    this.onPublished = onPublished;
  }

  boolean isWanted(TenantSettings settings) {
    return extractor != null && settings.extraction();
  }

  /** Without a model one worker remains, to end what an earlier configuration left queued. */
  public Workers.Crew crew() {
    int threads = extractor == null ? 1 : DOCUMENTS_PER_CALL * extractor.concurrency();
    return new Workers.Crew(Lane.EXTRACT, threads, 1, Long.MAX_VALUE, this::run);
  }

  private void run(Lease lease) {
    Task task = lease.tasks().get(0);
    TenantStore store = lease.store();
    Optional<Document> document = store.documents().find(task.documentId());
    if (extractor == null || !isWanted(store.tenant().settings()) || document.isEmpty()) {
      lease.commit(writer -> writer.endExtraction(task, null));
      return;
    }
    DocumentExtraction extraction =
        new DocumentExtraction(extractor, calls, lease, document.get().info().title());
    extraction.run();
    if (extraction.isOverBudget()) {
      // The empty commit records the last calls' tokens, by which the queue holds the task back.
      lease.commit(writer -> {});
      lease.release();
      return;
    }
    lease.commit(writer -> writer.endExtraction(task, extraction.warning()));
    onPublished.accept(store);
  }

  @Override
  public void close() {
    calls.shutdownNow();
  }
}
