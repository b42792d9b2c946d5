package dev.hopline.search;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import dev.hopline.core.Stage;
import dev.hopline.core.Texts;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Reranker;
import dev.hopline.model.UpstreamException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reranking stage: retrieves more hits than were asked for, and keeps those that the reranker
 * scores highest. A reranker judges each passage alone, so the passages that led to a kept hit are
 * placed right after it.
 */
@Internal
public final class Reranking {
  private static final int CANDIDATES_A_HIT = 4;
  private static final int MIN_CANDIDATES = 30;
  private static final int MAX_CANDIDATES = 100;
  private static final int TURNS_SHOWN = 2;
  private static final int MAX_TURN_CHARS = 150;

  private final @Nullable Reranker reranker;

  /** Without a reranker, a request to rerank is refused. */
  public Reranking(@Nullable Reranker reranker) {
    this.reranker = reranker;
  }

  /** If the reranker fails, gives the plain search's result with a warning. */
  SearchResult search(
      SearchRequest request, UsageMeter usage, Function<SearchRequest, SearchResult> search) {
    if (reranker == null) {
      throw HoplineException.invalid(
          "rerank needs a reranker, and this server has none. Set HOPLINE_RERANK_MODEL.");
    }
    int wide =
        Math.min(MAX_CANDIDATES, Math.max(MIN_CANDIDATES, CANDIDATES_A_HIT * request.topK()));
    SearchResult found = search.apply(request.withoutRerank(Math.max(wide, request.topK()), 0));
    List<Double> scores;
    long start = System.nanoTime();
    try {
      scores =
          reranker.score(
              queryOf(request), found.hits().stream().map(Reranking::passageOf).toList(), usage);
    } catch (UpstreamException e) {
      SearchResult plain = search.apply(request.withoutRerank(request.topK(), request.minScore()));
      return withWarning(plain, "The hits are not reranked. " + e.detail());
    }
    usage.addTimeSince(Stage.RERANK, start);
    return choose(found, scores, request);
  }

  List<Double> scores(String query, List<String> texts, UsageMeter usage) {
    Reranker model = reranker;
    try {
      return model == null
          ? List.of()
          : usage.time(Stage.RERANK, () -> model.score(query, texts, usage));
    } catch (UpstreamException e) {
      return List.of();
    }
  }

  /** A follow-up such as "How much does it cost?" means nothing without the turns before it. */
  private static String queryOf(SearchRequest request) {
    return Stream.concat(
            Stream.of(request.query()),
            request.background().stream()
                .limit(TURNS_SHOWN)
                .map(turn -> Texts.head(turn.text(), MAX_TURN_CHARS)))
        .collect(Collectors.joining(" "));
  }

  private static String passageOf(Hit hit) {
    return hit.title() + "\n" + String.join(" > ", hit.headings()) + "\n" + hit.text();
  }

  private static SearchResult choose(
      SearchResult found, List<Double> scores, SearchRequest request) {
    Map<String, Hit> known = new HashMap<>();
    Stream.concat(found.bridges().stream(), found.hits().stream())
        .forEach(hit -> known.put(hit.chunkId(), hit));
    List<Integer> bestFirst =
        IntStream.range(0, scores.size())
            .boxed()
            .filter(place -> scores.get(place) >= request.minScore())
            .sorted(Comparator.<Integer, Double>comparing(scores::get).reversed())
            .toList();
    Map<String, Hit> kept = new LinkedHashMap<>();
    for (int place : bestFirst) {
      if (kept.size() < request.topK()) {
        keep(found.hits().get(place), scores.get(place), known, kept);
      }
    }
    List<Hit> ordered = List.copyOf(kept.values());
    int hits = Math.min(request.topK(), ordered.size());
    return new SearchResult(
        ordered.subList(0, hits),
        ordered.subList(hits, ordered.size()),
        factsIn(found.facts(), kept.keySet()),
        found.termWeights(),
        found.relevant() && hits > 0,
        found.warnings(),
        found.neighbours(),
        found.query(),
        blended(found, BlendedOrder.of(found.hits(), scores, kept.keySet()), request.topK()));
  }

  private static SearchResult blended(SearchResult found, List<Hit> ordered, int topK) {
    List<Hit> hits = ordered.subList(0, Math.min(topK, ordered.size()));
    Set<String> missing = new HashSet<>();
    hits.forEach(hit -> hit.via().forEach(step -> missing.add(step.fromChunkId())));
    hits.forEach(hit -> missing.remove(hit.chunkId()));
    List<Hit> bridges = new ArrayList<>();
    for (Hit hit :
        Stream.of(ordered, found.hits(), found.bridges()).flatMap(List::stream).toList()) {
      if (missing.remove(hit.chunkId())) {
        bridges.add(hit);
      }
    }
    Set<String> chunkIds =
        Stream.concat(hits.stream(), bridges.stream())
            .map(Hit::chunkId)
            .collect(Collectors.toSet());
    return new SearchResult(
        hits,
        bridges,
        factsIn(found.facts(), chunkIds),
        found.termWeights(),
        found.relevant() && !hits.isEmpty(),
        found.warnings(),
        found.neighbours(),
        found.query());
  }

  /** Keeps the hit, and gives the chunks that led to it the same score. */
  private static void keep(Hit hit, double score, Map<String, Hit> known, Map<String, Hit> kept) {
    if (kept.putIfAbsent(hit.chunkId(), hit.withScore(score)) == null) {
      for (Hit.Step step : hit.via()) {
        Hit source = known.get(step.fromChunkId());
        if (source != null) {
          keep(source, score, known, kept);
        }
      }
    }
  }

  private static List<SourcedFact> factsIn(List<SourcedFact> facts, Set<String> chunkIds) {
    return facts.stream()
        .filter(
            fact -> fact.sources().stream().anyMatch(source -> chunkIds.contains(source.chunkId())))
        .toList();
  }

  private static SearchResult withWarning(SearchResult result, String warning) {
    return new SearchResult(
        result.hits(),
        result.bridges(),
        result.facts(),
        result.termWeights(),
        result.relevant(),
        Stream.concat(result.warnings().stream(), Stream.of(warning)).toList(),
        result.neighbours(),
        result.query());
  }
}
