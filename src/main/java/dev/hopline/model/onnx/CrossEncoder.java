package dev.hopline.model.onnx;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.PassageScorer;
import dev.hopline.model.UpstreamException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A reranker from an ONNX file, which reads the question and a passage together. */
@Internal
public final class CrossEncoder implements PassageScorer {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  /** A search queues only this many passages at a time, so a wide one holds up no other. */
  private static final int PASSAGES_IN_FLIGHT = 2 * THREADS;

  private final OnnxModel model;
  private final String output;
  private final Duration deadline;
  private final ExecutorService pool =
      Executors.newFixedThreadPool(THREADS, Threads.named("rerank"));

  /** A call fails if it takes longer than the deadline. */
  public static CrossEncoder load(ModelFiles files, Duration deadline) {
    OnnxModel model = new OnnxModel(files);
    try {
      return new CrossEncoder(files, model, deadline);
    } catch (RuntimeException e) {
      model.close();
      throw e;
    }
  }

  private CrossEncoder(ModelFiles files, OnnxModel model, Duration deadline) {
    this.model = model;
    this.output = model.outputAmong("logits");
    this.deadline = deadline;
    // A trial run at full length fails now if the configuration states a longer input than the
    // model takes.
    OnnxModel.Output trial = model.run(output, "a", "a ".repeat(model.tokenizer().maxTokens()));
    if (trial.isByToken() || trial.rows()[0].length > 2) {
      throw files.unsuitable(
          "gives no single score for a question and a passage. Is it meant for"
              + " HOPLINE_EMBEDDING_MODEL?");
    }
  }

  @Override
  public List<Double> score(String query, List<String> passages) {
    long endNanos = System.nanoTime() + deadline.toNanos();
    List<Double> scores = new ArrayList<>();
    Deque<Future<Double>> inFlight = new ArrayDeque<>();
    try {
      for (String passage : passages) {
        if (inFlight.size() == PASSAGES_IN_FLIGHT) {
          scores.add(next(inFlight, endNanos));
        }
        inFlight.add(pool.submit(() -> scoreOf(query, passage)));
      }
      while (!inFlight.isEmpty()) {
        scores.add(next(inFlight, endNanos));
      }
      return scores;
    } finally {
      inFlight.forEach(waiting -> waiting.cancel(false));
    }
  }

  private double next(Deque<Future<Double>> inFlight, long endNanos) {
    try {
      double score = inFlight.element().get(endNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
      Future<Double> unused = inFlight.remove();
      return score;
    } catch (TimeoutException e) {
      throw model.failure(
          UpstreamException.Kind.PASSING,
          "took longer than the " + deadline.toSeconds() + " s of HOPLINE_RERANK_TIMEOUT.");
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      throw Threads.rethrown(e);
    }
  }

  /**
   * The probability that the passage is relevant. If the model has two classes, the second means
   * relevant.
   */
  private double scoreOf(String query, String passage) {
    float[] logits = model.run(output, query, passage).rows()[0];
    double logit = logits.length == 1 ? logits[0] : logits[1] - logits[0];
    if (Double.isNaN(logit)) {
      throw model.failure(UpstreamException.Kind.THIS_CALL, "gave a score that is not a number.");
    }
    return 1 / (1 + Math.exp(-logit));
  }

  @Override
  public void close() {
    Threads.stop(pool);
    model.close();
  }
}
