package dev.hopline.search;

import dev.hopline.scoring.LogOdds;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders hits by a blend of the graph ranking's points and the reranker's scores. The reranker
 * alone is not enough: it sees one passage at a time, so it prefers a passage that resembles the
 * first hit to one that answers the second step of a multi-hop question.
 */
final class BlendedOrder {
  /** How many ranking points one unit of the reranker's log-odds is worth. */
  private static final double POINTS_PER_LOG_ODDS = 0.5;

  private static final double LEAST_SCORE = 1e-3;

  private BlendedOrder() {}

  /**
   * The chunks that the reranker kept and those reached through them, best first, with scores on
   * the ranking's scale.
   *
   * @param ranked in the ranking's order, each with one of {@code scores}
   */
  static List<Hit> of(List<Hit> ranked, List<Double> scores, Set<String> kept) {
    Map<String, Double> byChunk = new HashMap<>();
    for (int at = 0; at < ranked.size(); at++) {
      byChunk.put(ranked.get(at).chunkId(), scores.get(at));
    }
    Map<Hit, Double> points = new HashMap<>();
    for (Hit hit : ranked) {
      boolean eligible = kept.contains(hit.chunkId());
      double bestOfChain = byChunk.getOrDefault(hit.chunkId(), 0.0);
      for (Hit.Step step : hit.via()) {
        eligible |= kept.contains(step.fromChunkId());
        bestOfChain = Math.max(bestOfChain, byChunk.getOrDefault(step.fromChunkId(), 0.0));
      }
      if (eligible) {
        points.put(
            hit,
            POINTS_PER_LOG_ODDS * LogOdds.of(bestOfChain, LEAST_SCORE)
                - hit.pointsBehind(ranked.get(0)));
      }
    }
    double best = points.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return ranked.stream()
        .filter(points::containsKey)
        .map(
            hit ->
                hit.withScore(Math.exp((points.getOrDefault(hit, best) - best) / Hit.POINTS_PER_E)))
        .sorted(Comparator.comparingDouble(Hit::score).reversed())
        .toList();
  }
}
