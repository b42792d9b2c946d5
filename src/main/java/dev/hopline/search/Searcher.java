package dev.hopline.search;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Stage;
import dev.hopline.core.Texts;
import dev.hopline.core.UsageMeter;
import dev.hopline.core.Vectors;
import dev.hopline.core.WeightedText;
import dev.hopline.graph.Resolutions;
import dev.hopline.index.Indexes;
import dev.hopline.index.Scored;
import dev.hopline.index.VectorIndex;
import dev.hopline.model.Embedder;
import dev.hopline.model.Embedders;
import dev.hopline.model.UpstreamException;
import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import dev.hopline.search.SearchRequest.Mode;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantLimit;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for retrieval: embeds the query, borrows a snapshot, ranks and optionally
 * reranks. If vector search fails, every mode but {@code VECTOR} goes on without it and adds a
 * warning. Safe to share between threads.
 */
@Internal
public final class Searcher {
  /**
   * The vector of the earlier turns is added to the query's at this multiple of their highest
   * keyword weight.
   */
  private static final double BACKGROUND_IN_VECTOR = 2;

  private static final int BACKGROUND_CHARS = 1_000;

  /** A floor on relevance, so that the hits for an unrelated question still score above 0. */
  private static final double LEAST_RELEVANCE = 0.01;

  private static final Weights<Signal> BY_MEANING = new Weights<>(Signals.of(Signal.MEANING, 1));
  private static final Weights<Signal> BY_WORDS = new Weights<>(Signals.of(Signal.WORDS, 1));
  private static final Weights<Signal> HALF_EACH =
      new Weights<>(Signals.of(Signal.MEANING, 0.5).add(Signal.WORDS, 0.5));

  private final Indexes indexes;
  private final VectorIndex vectors;
  private final Embedders embedders;
  private final QueryVectors queryVectors;
  private final Resolutions resolutions;
  private final Reranking reranking;
  private final RightOfWay rightOfWay;
  private final TenantLimit cores = new TenantLimit(Runtime.getRuntime().availableProcessors());

  public Searcher(
      Indexes indexes,
      VectorIndex vectors,
      Embedder embedder,
      Resolutions resolutions,
      Reranking reranking,
      RightOfWay rightOfWay) {
    this(indexes, vectors, Embedders.only(embedder), resolutions, reranking, rightOfWay);
  }

  public Searcher(
      Indexes indexes,
      VectorIndex vectors,
      Embedders embedders,
      Resolutions resolutions,
      Reranking reranking,
      RightOfWay rightOfWay) {
    this.indexes = indexes;
    this.vectors = vectors;
    this.embedders = embedders;
    this.queryVectors = new QueryVectors(embedders);
    this.resolutions = resolutions;
    this.reranking = reranking;
    this.rightOfWay = rightOfWay;
  }

  /**
   * Searches a snapshot that holds at least everything published before the tenant's handle was
   * opened.
   */
  public SearchResult search(TenantStore tenant, SearchRequest request, UsageMeter usage) {
    if (request.rerank()) {
      return reranking.search(request, usage, plain -> search(tenant, plain, usage));
    }
    if (tenant.tenant().embedder() == null) {
      return new SearchResult(List.of(), List.of(), List.of(), Map.of(), false, List.of());
    }
    return rightOfWay.take(new Run(tenant, request, usage)::result);
  }

  /**
   * Runs a part of a request that only computes. A tenant runs one such part a core at a time: more
   * would finish no sooner, and would leave other tenants' requests a smaller share of the
   * processor. The work must not wait for a service, or call this method again.
   */
  public <T> T compute(TenantStore tenant, Supplier<T> work) {
    return cores.run(tenant, work);
  }

  /**
   * The reranker's score for each text. Empty, with no warning, if there is no reranker or it
   * fails.
   */
  public List<Double> rerank(String query, List<String> texts, UsageMeter usage) {
    return reranking.scores(query, texts, usage);
  }

  /**
   * Passes a search's graph ranking under the given weights to {@code reader}, for fitting the
   * weights. It is valid only during the call.
   */
  <T> T inspect(
      TenantStore tenant,
      SearchRequest request,
      Weights<Signal> weights,
      BiFunction<Question, GraphRanking, T> reader) {
    Run run = new Run(tenant, request, new UsageMeter());
    return run.read(
        question ->
            reader.apply(
                question,
                new GraphRanking(
                    question,
                    run.pool(question, run.nearest(question)),
                    resolutions.of(tenant),
                    weights)));
  }

  /** Drops what is cached for a deleted tenant. */
  public void forget(Tenant tenant) {
    queryVectors.forget(tenant);
  }

  /** A question's vector, if it has one, and the model that it is from. */
  private record Embedded(float @Nullable [] vector, Embedder model) {}

  /** One search. */
  private final class Run {
    private final TenantStore tenant;
    private final SearchRequest request;
    private final UsageMeter usage;
    private final List<String> warnings = new ArrayList<>();

    Run(TenantStore tenant, SearchRequest request, UsageMeter usage) {
      this.tenant = tenant;
      this.request = request;
      this.usage = usage;
    }

    SearchResult result() {
      return read(
          question -> {
            // Vector search may wait for Pinecone.
            List<Scored> nearest = nearest(question);
            return compute(
                tenant,
                () -> new Results(question, rank(question, nearest), request).top(warnings));
          });
    }

    <T> T read(Function<Question, T> reader) {
      EmbedderId expected = usage.time(Stage.SNAPSHOT, () -> indexes.embedderOf(tenant));
      Embedded early = embed(expected);
      long opening = System.nanoTime();
      return indexes.read(
          tenant,
          request.scope(),
          snapshot -> {
            usage.addTimeSince(Stage.SNAPSHOT, opening);
            // The index may have been replaced by one with other vectors since.
            Embedded asked =
                Objects.equals(snapshot.embedder(), expected) ? early : embed(snapshot.embedder());
            return reader.apply(new Question(snapshot, request, asked.vector(), asked.model()));
          });
    }

    private Embedded embed(@Nullable EmbedderId stored) {
      try {
        if (stored != null && request.mode() != Mode.KEYWORD) {
          Embedder model = queryVectors.modelOf(tenant.tenant(), stored);
          Supplier<float[]> embedding =
              () -> usage.time(Stage.EMBEDDING, () -> vectorWithBackground(stored));
          return new Embedded(
              model.runsInProcess() ? compute(tenant, embedding) : embedding.get(), model);
        }
      } catch (HoplineException e) {
        goOnWithoutVectors(e);
      }
      return new Embedded(null, embedders.configured());
    }

    private float[] vectorWithBackground(EmbedderId stored) {
      float[] asked = queryVectors.of(tenant.tenant(), stored, request.query(), usage);
      if (request.background().isEmpty()) {
        return asked;
      }
      String earlier =
          request.background().stream().map(WeightedText::text).collect(Collectors.joining("\n"));
      float[] sum =
          queryVectors
              .of(tenant.tenant(), stored, Texts.head(earlier, BACKGROUND_CHARS), usage)
              .clone();
      double weight =
          BACKGROUND_IN_VECTOR
              * request.background().stream().mapToDouble(WeightedText::weight).max().orElseThrow();
      for (int i = 0; i < sum.length; i++) {
        sum[i] = (float) (asked[i] + weight * sum[i]);
      }
      return Vectors.unit(sum);
    }

    private Ranking rank(Question question, List<Scored> nearest) {
      return switch (request.mode()) {
        case KEYWORD ->
            byOneSignal(
                question,
                matching(question, request.topK()),
                BY_WORDS,
                chunk -> Signals.of(Signal.WORDS, chunk.words() / question.totalWeight()));
        case VECTOR ->
            byOneSignal(
                question, nearest, BY_MEANING, chunk -> Signals.of(Signal.MEANING, chunk.cosine()));
        case HYBRID -> hybrid(question, pool(question, nearest));
        case GRAPH -> throughGraph(question, pool(question, nearest));
      };
    }

    private CandidatePool pool(Question question, List<Scored> nearest) {
      return new CandidatePool(question, nearest, matching(question, poolSize()));
    }

    private int poolSize() {
      return Math.max(CandidatePool.SIZE, request.topK());
    }

    private Ranking throughGraph(Question question, CandidatePool pool) {
      List<Chain> chains =
          usage.time(
              Stage.GRAPH,
              () ->
                  new GraphRanking(question, pool, resolutions.of(tenant), Signal.WEIGHTS)
                      .rank(request.hops()));
      double best = chains.isEmpty() ? 0 : chains.get(0).points();
      double relevance = Math.max(LEAST_RELEVANCE, Relevance.of(question, chains));
      return new Ranking(
          chains,
          Signal.WEIGHTS,
          points -> relevance * Math.exp((points - best) / Hit.POINTS_PER_E));
    }

    private List<Scored> matching(Question question, int count) {
      return usage.time(Stage.KEYWORD_SEARCH, () -> question.keywords().best(count));
    }

    private List<Scored> nearest(Question question) {
      int count = request.mode() == Mode.VECTOR ? request.topK() : poolSize();
      float[] vector = question.vector();
      if (vector == null) {
        return List.of();
      }
      try {
        return usage.time(
            Stage.VECTOR_SEARCH,
            () -> vectors.nearest(tenant, question.snapshot(), request.scope(), vector, count));
      } catch (UpstreamException e) {
        goOnWithoutVectors(e);
        return List.of();
      }
    }

    private void goOnWithoutVectors(HoplineException failure) {
      if (request.mode() == Mode.VECTOR) {
        throw failure;
      }
      warnings.add("Searched by keywords and graph, without vector search. " + failure.detail());
    }
  }

  private static Ranking byOneSignal(
      Question question,
      List<Scored> found,
      Weights<Signal> weights,
      Function<Candidate, Signals<Signal>> signal) {
    List<Integer> slots = found.stream().map(Scored::slot).toList();
    return new Ranking(scored(question, slots, weights, signal), weights, points -> points);
  }

  private static Ranking hybrid(Question question, CandidatePool pool) {
    List<Chain> chains =
        scored(
            question,
            pool.slots(),
            HALF_EACH,
            chunk ->
                Signals.of(Signal.MEANING, Math.max(0, pool.scaledCosine(chunk.cosine())))
                    .add(Signal.WORDS, pool.scaledWords(chunk.words())));
    double best = chains.isEmpty() ? 0 : chains.get(0).points();
    double relevance = Math.max(LEAST_RELEVANCE, Relevance.of(question, chains));
    return new Ranking(chains, HALF_EACH, points -> best <= 0 ? 0 : relevance * points / best);
  }

  private static List<Chain> scored(
      Question question,
      Collection<Integer> slots,
      Weights<Signal> weights,
      Function<Candidate, Signals<Signal>> signals) {
    return question.candidates(slots).stream()
        .map(chunk -> Chain.of(chunk, signals.apply(chunk), weights))
        .sorted(Chain.BEST_FIRST)
        .toList();
  }
}
