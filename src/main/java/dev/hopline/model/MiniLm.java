package dev.hopline.model;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.hopline.core.Internal;
import dev.hopline.core.Vectors;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.output.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The quantised all-MiniLM-L6-v2 model with a limit of 256 tokens, loaded once for the process.
 *
 * <p>Each text runs alone in the calling thread. That is fastest with one thread a core, and a
 * quantised model's output would otherwise depend on the other texts in a batch.
 */
@Internal
public final class MiniLm implements EmbeddingModel {
  public static final int DIMENSION = 384;

  private static final double FLUENCY_IN_OTHER_SCRIPTS = 0.25;
  private static final OrtEnvironment ONNX = OrtEnvironment.getEnvironment();
  private static final OrtSession SESSION = load();

  private static OrtSession load() {
    try (InputStream file = MiniLm.class.getResourceAsStream("/all-minilm-l6-v2-q.onnx");
        OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      ONNX.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      options.setInterOpNumThreads(1);
      return ONNX.createSession(requireNonNull(file).readAllBytes(), options);
    } catch (IOException | OrtException e) {
      throw new IllegalStateException("Cannot load the built-in embedding model", e);
    }
  }

  /** The text's vector, of length 1. */
  public float[] vectorOf(String text) {
    return meanOfTokens(outputFor(text));
  }

  /** A vector for each token of the text, and for the two that frame it. */
  public List<float[]> tokenVectorsOf(String text) {
    FloatBuffer output = outputFor(text);
    List<float[]> tokens = new ArrayList<>();
    while (output.hasRemaining()) {
      float[] token = new float[DIMENSION];
      output.get(token);
      tokens.add(token);
    }
    return tokens;
  }

  private static FloatBuffer outputFor(String text) {
    long[] ids = WordPieces.modelInput(text);
    long[] ones = new long[ids.length];
    Arrays.fill(ones, 1);
    try (OnnxTensor tokens = tensor(ids);
        OnnxTensor mask = tensor(ones);
        OnnxTensor types = tensor(new long[ids.length]);
        OrtSession.Result result =
            SESSION.run(
                Map.of("input_ids", tokens, "attention_mask", mask, "token_type_ids", types))) {
      return ((OnnxTensor) result.get(0)).getFloatBuffer();
    } catch (OrtException e) {
      throw new IllegalStateException("The built-in embedding model failed", e);
    }
  }

  /** The model was trained on English; in other scripts it catches little more than names. */
  public static double fluencyIn(String text) {
    double latin =
        text.codePoints()
            .filter(Character::isLetter)
            .map(
                letter ->
                    Character.UnicodeScript.of(letter) == Character.UnicodeScript.LATIN ? 1 : 0)
            .average()
            .orElse(1);
    return FLUENCY_IN_OTHER_SCRIPTS + (1 - FLUENCY_IN_OTHER_SCRIPTS) * latin;
  }

  private static OnnxTensor tensor(long[] values) throws OrtException {
    return OnnxTensor.createTensor(ONNX, LongBuffer.wrap(values), new long[] {1, values.length});
  }

  private static float[] meanOfTokens(FloatBuffer tokenVectors) {
    float[] sum = new float[DIMENSION];
    float[] token = new float[DIMENSION];
    while (tokenVectors.hasRemaining()) {
      tokenVectors.get(token);
      for (int i = 0; i < DIMENSION; i++) {
        sum[i] += token[i];
      }
    }
    return Vectors.unit(sum);
  }

  @Override
  public Response<List<Embedding>> embedAll(List<TextSegment> segments) {
    return Response.from(
        segments.stream().map(segment -> Embedding.from(vectorOf(segment.text()))).toList());
  }

  @Override
  public int dimension() {
    return DIMENSION;
  }
}
