package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Threads;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A thread pool that embeds passages with an in-process model, on one thread a core. It pauses
 * briefly between passages while searches run. A passage takes longer than a search and cannot be
 * paused, so the threads also have a low priority.
 */
@Internal
public final class PassagePool implements AutoCloseable {
  /** Callers queue this many passages at a time, so a long document holds up no other. */
  private static final int BATCH_TEXTS = 16;

  private final RightOfWay rightOfWay;
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), new LowPriorityThreads("embed"));

  public PassagePool(RightOfWay rightOfWay) {
    this.rightOfWay = rightOfWay;
  }

  public void embed(
      List<String> texts,
      Function<String, float[]> model,
      UsageMeter usage,
      Consumer<Embedder.Batch> results) {
    for (int first = 0; first < texts.size(); first += BATCH_TEXTS) {
      List<Future<float[]>> pending = new ArrayList<>();
      for (String text : texts.subList(first, Math.min(texts.size(), first + BATCH_TEXTS))) {
        pending.add(pool.submit(() -> embedInTurn(model, text)));
      }
      List<float[]> vectors = pending.stream().map(Threads::join).toList();
      usage.add(Usage.ofEmbedding(vectors.size(), 0, 0));
      results.accept(new Embedder.Batch(first, vectors));
    }
  }

  private float[] embedInTurn(Function<String, float[]> model, String text) {
    rightOfWay.giveWay();
    return model.apply(text);
  }

  @Override
  public void close() {
    Threads.stop(pool);
  }
}
