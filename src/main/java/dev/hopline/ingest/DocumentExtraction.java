package dev.hopline.ingest;

import dev.hopline.core.Chunk;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Threads;
import dev.hopline.extract.ModelExtractor;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.Lease;
import dev.hopline.store.Task;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionService;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs the chat model's extraction over one document's chunks, several calls at a time. */
final class DocumentExtraction {
  private record Outcome(
      Chunk chunk, ModelExtractor.@Nullable Result result, @Nullable UpstreamException failure) {}

  private final ModelExtractor extractor;
  private final CompletionService<Outcome> calls;
  private final Lease lease;
  private final Task task;
  private final @Nullable String title;
  private final TenantSettings settings;
  private final String stamp;
  private final List<Chunk> chunks;
  private int saved;
  private int cutOff;
  private @Nullable UpstreamException failure;

  DocumentExtraction(ModelExtractor extractor, Executor pool, Lease lease, @Nullable String title) {
    this.extractor = extractor;
    this.calls = new ExecutorCompletionService<>(pool);
    this.lease = lease;
    this.task = lease.tasks().get(0);
    this.title = title;
    this.settings = lease.store().tenant().settings();
    this.stamp = extractor.stamp(settings);
    this.chunks = lease.store().chunks().awaitingModel(task.documentId(), stamp);
  }

  void run() {
    Iterator<Chunk> waiting = chunks.iterator();
    int running = 0;
    boolean goOn = true;
    while (running > 0 || (goOn && waiting.hasNext())) {
      if (goOn && waiting.hasNext() && running < extractor.concurrency()) {
        Chunk chunk = waiting.next();
        Future<?> unused = calls.submit(() -> ask(chunk));
        running++;
      } else {
        keep(next());
        running--;
        // When the model is down or the work is cancelled, more calls would only be wasted.
        boolean modelDown = failure != null && failure.kind() != UpstreamException.Kind.THIS_CALL;
        goOn = goOn && !modelDown && waiting.hasNext() && lease.isHeld();
      }
    }
  }

  private Outcome ask(Chunk chunk) {
    try {
      return new Outcome(chunk, extractor.extract(settings, title, chunk, lease.usage()), null);
    } catch (UpstreamException e) {
      return new Outcome(chunk, null, e);
    }
  }

  private Outcome next() {
    try {
      return Threads.join(calls.take());
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }

  private void keep(Outcome outcome) {
    ModelExtractor.Result result = outcome.result();
    if (result == null) {
      failure = outcome.failure();
      return;
    }
    // A reply that was cut off is saved under another stamp, so that a retry asks again.
    String earned = result.cutOff() ? "cut off" : stamp;
    lease.commit(
        writer -> writer.saveExtraction(task, outcome.chunk().id(), earned, result.extraction()));
    saved++;
    cutOff += result.cutOff() ? 1 : 0;
  }

  boolean isOverBudget() {
    return UpstreamException.isOverBudget(failure);
  }

  @Nullable String warning() {
    if (failure != null) {
      return String.format(
          Locale.ROOT,
          "Model extraction failed for %d of %d chunks. %s The document is searchable; retry the"
              + " job to extract the rest.",
          chunks.size() - saved,
          chunks.size(),
          failure.detail());
    }
    if (cutOff > 0) {
      return String.format(
          Locale.ROOT,
          "The chat model's reply was cut off for %d of %d chunks; their complete facts were"
              + " kept. Raise HOPLINE_CHAT_MAX_TOKENS and retry the job.",
          cutOff,
          chunks.size());
    }
    return null;
  }
}
