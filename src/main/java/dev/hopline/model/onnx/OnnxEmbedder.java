package dev.hopline.model.onnx;

import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.UsageMeter;
import dev.hopline.core.Vectors;
import dev.hopline.model.Embedder;
import dev.hopline.model.EmbedderName;
import dev.hopline.model.PassagePool;
import dev.hopline.model.RemoteEmbedder;
import dev.hopline.model.UpstreamException;
import dev.hopline.model.WordPieces;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An embedding model from an ONNX file. A question runs at once, in the thread that asks it. */
@Internal
public final class OnnxEmbedder implements Embedder {
  private static final Logger LOG = LoggerFactory.getLogger(OnnxEmbedder.class);

  private final OnnxModel model;
  private final String name;
  private final String output;
  private final List<Pooling> poolings;
  private final int dimension;
  private final Vocabulary vocabulary;
  private final PassagePool pool;

  /** With {@code dimensions}, vectors are cut to that many, as Matryoshka models allow. */
  public static OnnxEmbedder load(
      ModelFiles files, @Nullable Integer dimensions, RightOfWay rightOfWay) {
    OnnxModel model = new OnnxModel(files);
    try {
      return new OnnxEmbedder(files, model, dimensions, rightOfWay);
    } catch (RuntimeException e) {
      model.close();
      throw e;
    }
  }

  private OnnxEmbedder(
      ModelFiles files, OnnxModel model, @Nullable Integer dimensions, RightOfWay rightOfWay) {
    this.model = model;
    this.name = EmbedderName.ofFiles(files.address().toString(), dimensions, files.fingerprint());
    this.output = model.outputAmong("sentence_embedding", "last_hidden_state", "token_embeddings");
    if (output.equals("logits")) {
      throw files.unsuitable("gives scores and no vectors. Is it meant for HOPLINE_RERANK_MODEL?");
    }
    int maxTokens = model.tokenizer().maxTokens();
    // A trial run at full length fails now if the configuration states a longer input than the
    // model takes.
    OnnxModel.Output trial = model.run(output, "a ".repeat(maxTokens), null);
    this.poolings = trial.isByToken() ? Modules.poolingOf(files) : List.of(Pooling.FIRST);
    int width = poolings.size() * trial.rows()[0].length;
    this.dimension = dimensions == null ? width : dimensions;
    if (dimension > Math.min(width, RemoteEmbedder.MAX_DIMENSION)) {
      throw files.unsuitable(
          String.format(
              "has %d dimensions. Set HOPLINE_EMBEDDING_DIMENSIONS to at most %d.",
              width, Math.min(width, RemoteEmbedder.MAX_DIMENSION)));
    }
    if (maxTokens < WordPieces.MAX_TEXT_TOKENS) {
      LOG.warn(
          "{} reads {} tokens of a text, so the ends of long chunks are found only by their words.",
          files.address(),
          maxTokens);
    }
    this.vocabulary = new Vocabulary(model.tokenizer());
    this.pool = new PassagePool(rightOfWay);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int dimension(UsageMeter usage) {
    return dimension;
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
    return vocabulary.fluencyIn(text);
  }

  @Override
  public boolean knowsOnlyEnglish() {
    return vocabulary.isOnlyEnglish();
  }

  @Override
  public float[] embedQuery(String query, UsageMeter usage) {
    return vectorOf(query);
  }

  @Override
  public void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results) {
    pool.embed(texts, this::vectorOf, usage, results);
  }

  private float[] vectorOf(String text) {
    float[] pooled = Pooling.joined(poolings, model.run(output, text, null).rows());
    float[] vector = Arrays.copyOf(pooled, dimension);
    double length = Vectors.length(vector);
    if (length == 0 || !Double.isFinite(length)) {
      throw model.failure(
          UpstreamException.Kind.THIS_CALL, "gave a vector that is all zero or not finite.");
    }
    return Vectors.unit(vector);
  }

  @Override
  public void close() {
    pool.close();
    model.close();
  }
}
