package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.UsageMeter;
import java.util.List;
import java.util.function.Consumer;

/** Turns text into vectors of length 1. Safe to share between threads. */
@Internal
public interface Embedder extends AutoCloseable {
  /** The name that is stored with a tenant's vectors; see {@link EmbedderName}. */
  String name();

  /** The length of its vectors. A remote embedder may have to make a call to find out. */
  int dimension(UsageMeter usage);

  /**
   * Whether calls may cost money, so that vectors are worth saving before their document is
   * published.
   */
  boolean isPaid();

  /** Whether it computes in this process, rather than waits for a service. */
  default boolean runsInProcess() {
    return false;
  }

  /** How far its vector of this text can be trusted, from 0 to 1. */
  double fluencyIn(String text);

  /** Whether it was trained on English alone, so that its vectors of other languages say little. */
  default boolean knowsOnlyEnglish() {
    return false;
  }

  /** Embeds a question without waiting behind passages. */
  float[] embedQuery(String query, UsageMeter usage);

  /**
   * Embeds passages in batches, and hands each over in the calling thread. When a batch fails, all
   * that succeeded are handed over before the failure is thrown.
   */
  void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results);

  /**
   * Like the other form, but a text that the model refuses on its own is handed to {@code refusals}
   * and is no failure of the call.
   */
  default void embedPassages(
      List<String> texts, UsageMeter usage, Consumer<Batch> results, Consumer<Refused> refusals) {
    embedPassages(texts, usage, results);
  }

  @Override
  void close();

  /** The vectors of the texts from index {@code first} on. */
  record Batch(int first, List<float[]> vectors) {}

  /** The text at {@code index} was refused by a model that takes others. */
  record Refused(int index, UpstreamException reason) {}
}
