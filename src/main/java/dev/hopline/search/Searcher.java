package dev.hopline.search;

import dev.hopline.core.RightOfWay;
import dev.hopline.core.UsageMeter;
import dev.hopline.graph.Resolutions;
import dev.hopline.index.Indexes;
import dev.hopline.index.Scored;
import dev.hopline.index.VectorIndex;
import dev.hopline.model.Embedder;
import dev.hopline.model.UpstreamException;
import dev.hopline.search.SearchRequest.Mode;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs searches. Safe to share between threads. */
public final class Searcher {
  private final Indexes indexes;
  private final VectorIndex vectors;
  private final Embedder embedder;
  private final QueryVectors queryVectors;
  private final Resolutions resolutions;
  private final Evidence.Scale scale;
  private final Reranking reranking;
  private final RightOfWay rightOfWay;

  public Searcher(
      Indexes indexes,
      VectorIndex vectors,
      Embedder embedder,
      Resolutions resolutions,
      Reranking reranking,
      RightOfWay rightOfWay) {
    this(indexes, vectors, embedder, resolutions, reranking, rightOfWay, Evidence.Scale.FULL);
  }

  Searcher(
      Indexes indexes,
      VectorIndex vectors,
      Embedder embedder,
      Resolutions resolutions,
      Reranking reranking,
      RightOfWay rightOfWay,
      Evidence.Scale scale) {
    this.indexes = indexes;
    this.vectors = vectors;
    this.embedder = embedder;
    this.queryVectors = new QueryVectors(embedder);
    this.resolutions = resolutions;
    this.scale = scale;
    this.reranking = reranking;
    this.rightOfWay = rightOfWay;
  }

  /** Searches everything that was published when the tenant's handle was opened. */
  public SearchResult search(TenantStore tenant, SearchRequest request, UsageMeter usage) {
    if (request.rerank()) {
      return reranking.search(request, plain -> search(tenant, plain, usage));
    }
    if (tenant.tenant().embedder() == null) {
      return new SearchResult(List.of(), List.of(), List.of(), Map.of(), false, List.of());
    }
    return rightOfWay.take(() -> run(tenant, request, usage));
  }

  /** Drops what is cached for a deleted tenant. */
  public void forget(Tenant tenant) {
    queryVectors.forget(tenant);
  }

  private SearchResult run(TenantStore tenant, SearchRequest request, UsageMeter usage) {
    List<String> warnings = new ArrayList<>();
    float[] vector =
        request.mode() == Mode.KEYWORD ? null : embed(tenant, request, usage, warnings);
    return indexes.read(
        tenant,
        request.scope(),
        snapshot -> {
          Question question =
              new Question(snapshot, request.query(), vector, embedder.fluencyIn(request.query()));
          List<Chain> ranked = rank(tenant, request, question, warnings);
          return new Results(question, ranked).top(request, warnings);
        });
  }

  private float @Nullable [] embed(
      TenantStore tenant, SearchRequest request, UsageMeter usage, List<String> warnings) {
    try {
      return queryVectors.of(tenant.tenant(), request.query(), usage);
    } catch (UpstreamException e) {
      goOnWithoutVectors(request, e, warnings);
      return null;
    }
  }

  private List<Chain> rank(
      TenantStore tenant, SearchRequest request, Question question, List<String> warnings) {
    return switch (request.mode()) {
      case KEYWORD -> {
        List<Scored> best = question.keywords().best(request.topK());
        yield direct(question, best, chunk -> chunk.matches().total() / question.totalWeight());
      }
      case VECTOR -> {
        List<Scored> nearest = nearest(tenant, request, question, request.topK(), warnings);
        yield direct(question, nearest, Candidate::cosine);
      }
      case HYBRID, GRAPH -> {
        int count = Math.max(Pool.SIZE, request.topK());
        Pool pool =
            new Pool(question, nearest(tenant, request, question, count, warnings), request.topK());
        yield Relevance.rescale(
            question,
            request.mode() == Mode.HYBRID
                ? pool.hybrid()
                : new GraphRanking(question, pool, resolutions.of(tenant), scale)
                    .rank(request.hops()));
      }
    };
  }

  private static List<Chain> direct(
      Question question, List<Scored> found, ToDoubleFunction<Candidate> score) {
    return question.candidates(found.stream().map(Scored::slot).toList()).stream()
        .map(chunk -> Chain.of(chunk, score.applyAsDouble(chunk)))
        .sorted(Chain.BEST_FIRST)
        .toList();
  }

  private List<Scored> nearest(
      TenantStore tenant,
      SearchRequest request,
      Question question,
      int count,
      List<String> warnings) {
    float[] vector = question.vector();
    if (vector == null) {
      return List.of();
    }
    try {
      return vectors.nearest(tenant, question.snapshot(), request.scope(), vector, count);
    } catch (UpstreamException e) {
      goOnWithoutVectors(request, e, warnings);
      return List.of();
    }
  }

  private static void goOnWithoutVectors(
      SearchRequest request, UpstreamException failure, List<String> warnings) {
    if (request.mode() == Mode.VECTOR) {
      throw failure;
    }
    warnings.add("Searched by keywords and graph, without vector search. " + failure.detail());
  }
}
