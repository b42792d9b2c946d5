package dev.hopline.model;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import dev.hopline.core.Vectors;
import dev.hopline.model.EmbeddingProtocol.InputType;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client for a remote embedding model, OpenAI-compatible or hosted by Pinecone. Passages are sent
 * in parallel batches, and queries have a concurrency limit of their own.
 */
@Internal
public final class RemoteEmbedder implements Embedder {
  /** The most that the embedded index holds. */
  public static final int MAX_DIMENSION = 8192;

  /** Far below OpenAI's 300,000, since other servers take less and count differently. */
  private static final int BATCH_TOKENS = 30_000;

  private static final int QUERY_TOKENS = 2_000;
  private static final int BATCHES_IN_FLIGHT = 4;
  private static final Duration QUERY_DEADLINE = Duration.ofSeconds(15);

  /**
   * How to call the model.
   *
   * @param dimensions asks a model that can shorten its vectors to do so
   */
  public record Options(
      Endpoint endpoint,
      @Nullable Integer dimensions,
      int batchTexts,
      int concurrency,
      Duration deadline) {}

  private final Options options;
  private final ServiceHealth health;
  private final ModelServer server;
  private final EmbeddingProtocol protocol;
  private final Outbound passageCalls;
  private final Outbound queryCalls;
  private final Outbound probeCalls;
  private final BatchLimit batchLimit;
  private final ExecutorService pool;
  private final AtomicInteger dimension = new AtomicInteger();

  public RemoteEmbedder(Options options, ServiceHealth health) {
    this.options = options;
    this.health = health;
    this.server = new ModelServer(health.service(), options.endpoint());
    this.protocol =
        EmbedderName.isAtPinecone(options.endpoint().model())
            ? new PineconeEmbedding(server, options)
            : new OpenAiEmbedding(server, options);
    int concurrency = options.concurrency();
    this.passageCalls =
        new Outbound(Outbound.Policy.patient(concurrency, options.deadline()), health);
    Outbound.Policy once =
        new Outbound.Policy(concurrency, options.deadline(), true, 1, Duration.ofMillis(250));
    this.probeCalls = new Outbound(once, health);
    this.batchLimit = new BatchLimit(Math.min(options.batchTexts(), protocol.largestBatch()));
    Duration queryDeadline = Collections.min(List.of(QUERY_DEADLINE, options.deadline()));
    this.queryCalls = new Outbound(Outbound.Policy.prompt(concurrency, queryDeadline), health);
    this.pool = Executors.newFixedThreadPool(concurrency, Threads.named("embed"));
  }

  @Override
  public String name() {
    return EmbedderName.of(options.endpoint().model(), options.dimensions());
  }

  @Override
  public int dimension(UsageMeter usage) {
    return dimension.get() > 0 ? dimension.get() : embedQuery("dimension", usage).length;
  }

  @Override
  public boolean isPaid() {
    return true;
  }

  @Override
  public double fluencyIn(String text) {
    return 1;
  }

  @Override
  public float[] embedQuery(String query, UsageMeter usage) {
    UpstreamException.requireBudget(usage);
    List<String> text = List.of(Tokens.head(query, QUERY_TOKENS));
    return queryCalls.call(timeout -> attempt(text, InputType.QUERY, timeout, usage)).get(0);
  }

  @Override
  public void embedPassages(List<String> texts, UsageMeter usage, Consumer<Batch> results) {
    List<Refused> refused = new ArrayList<>();
    embedPassages(texts, usage, results, refused::add);
    if (!refused.isEmpty()) {
      throw refused.get(0).reason();
    }
  }

  @Override
  public void embedPassages(
      List<String> texts, UsageMeter usage, Consumer<Batch> results, Consumer<Refused> refusals) {
    Deque<Future<SplittingBatch>> inFlight = new ArrayDeque<>();
    UpstreamException failure = null;
    int next = 0;
    while (!inFlight.isEmpty() || (next < texts.size() && failure == null)) {
      if (next < texts.size() && failure == null && inFlight.size() < BATCHES_IN_FLIGHT) {
        int first = next;
        next = batchEnd(texts, first);
        List<String> batch = texts.subList(first, next);
        inFlight.add(pool.submit(() -> embedBatch(first, batch, usage)));
        continue;
      }
      try {
        Threads.join(inFlight.remove()).report(results, refusals);
      } catch (UpstreamException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private SplittingBatch embedBatch(int first, List<String> batch, UsageMeter usage) {
    UpstreamException.requireBudget(usage);
    return new SplittingBatch(
            passageCalls,
            probeCalls,
            batchLimit,
            (texts, timeout) -> attempt(texts, InputType.PASSAGE, timeout, usage))
        .embed(first, batch);
  }

  private int batchEnd(List<String> texts, int first) {
    int most = batchLimit.texts();
    int end = first;
    int tokens = 0;
    while (end < texts.size() && end - first < most) {
      tokens += Tokens.count(texts.get(end));
      if (tokens > BATCH_TOKENS && end > first) {
        break;
      }
      end++;
    }
    return end;
  }

  private List<float[]> attempt(
      List<String> texts, InputType type, Duration timeout, UsageMeter usage) {
    EmbeddingProtocol.Reply reply = protocol.embed(texts, type, timeout);
    long tokens =
        reply.tokens() != null ? reply.tokens() : texts.stream().mapToLong(Tokens::count).sum();
    health.charge(usage, Usage.ofEmbedding(texts.size(), 1, tokens));
    return checked(reply.vectors());
  }

  private List<float[]> checked(List<float[]> embeddings) {
    int first = embeddings.get(0).length;
    if (first > MAX_DIMENSION) {
      throw server.unusable(
          first + " dimensions; the most that Hopline takes is " + MAX_DIMENSION + ".");
    }
    int expected = requireNonNullElse(options.dimensions(), first);
    List<float[]> vectors = new ArrayList<>();
    for (float[] embedding : embeddings) {
      if (embedding.length != expected) {
        throw server.unusable(embedding.length + " dimensions where " + expected + " were due.");
      }
      double length = Vectors.length(embedding);
      if (length == 0 || !Double.isFinite(length)) {
        throw server.unusable("a vector that is all zero or not finite.");
      }
      vectors.add(Vectors.unit(embedding));
    }
    dimension.set(expected);
    return vectors;
  }

  @Override
  public void close() {
    pool.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
    server.close();
  }
}
