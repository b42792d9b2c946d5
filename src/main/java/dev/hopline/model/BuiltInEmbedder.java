package dev.hopline.model;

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

/** Embeds passages on one thread a core. A question runs at once, in the thread that asks it. */
public final class BuiltInEmbedder implements Embedder {
  public static final String NAME = "built-in/all-MiniLM-L6-v2";

  /** Callers queue this many passages at a time, so a long document holds up no other. */
  private static final int BATCH_TEXTS = 16;

  private final MiniLm model = new MiniLm();
  private final RightOfWay rightOfWay;
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), Threads.named("embed"));

  public BuiltInEmbedder(RightOfWay rightOfWay) {
    this.rightOfWay = rightOfWay;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int dimension(UsageMeter usage) {
    return MiniLm.DIMENSION;
  }

  @Override
  public boolean isPaid() {
    return false;
  }

  @Override
  public double fluencyIn(String text) {
    return MiniLm.fluencyIn(text);
  }

  @Override
  public float[] embedQuery(String query, UsageMeter usage) {
    return model.vectorOf(query);
  }

  @Override
  public void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results) {
    for (int first = 0; first < texts.size(); first += BATCH_TEXTS) {
      List<Future<float[]>> pending = new ArrayList<>();
      for (String text : texts.subList(first, Math.min(texts.size(), first + BATCH_TEXTS))) {
        pending.add(pool.submit(() -> embedInTurn(text)));
      }
      List<float[]> vectors = pending.stream().map(Threads::join).toList();
      usage.add(Usage.ofEmbedding(vectors.size(), 0, 0));
      results.accept(new Batch(first, vectors));
    }
  }

  private float[] embedInTurn(String text) {
    rightOfWay.giveWay();
    return model.vectorOf(text);
  }

  @Override
  public void close() {
    Threads.stop(pool);
  }
}
