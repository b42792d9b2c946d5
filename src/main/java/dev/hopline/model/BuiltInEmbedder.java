package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.UsageMeter;
import java.util.List;
import java.util.function.Consumer;

/**
 * The default embedder, which runs the bundled MiniLM model in this process. Passages are embedded
 * on a pool with one thread a core; a query is embedded at once in the calling thread.
 */
@Internal
public final class BuiltInEmbedder implements Embedder {
  public static final String NAME = "built-in/all-MiniLM-L6-v2";

  private final MiniLm model = new MiniLm();
  private final PassagePool pool;

  public BuiltInEmbedder(RightOfWay rightOfWay) {
    this.pool = new PassagePool(rightOfWay);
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
  public boolean runsInProcess() {
    return true;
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
  public boolean knowsOnlyEnglish() {
    return true;
  }

  @Override
  public float[] embedQuery(String query, UsageMeter usage) {
    return model.vectorOf(query);
  }

  @Override
  public void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results) {
    pool.embed(texts, model::vectorOf, usage, results);
  }

  @Override
  public void close() {
    pool.close();
  }
}
