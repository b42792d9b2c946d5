package dev.hopline.search;

import dev.hopline.core.Limits;
import java.util.List;

/**
 * Judges whether the best hits have to do with the question at all. Ranking scores cannot say: they
 * are relative, so the best of many bad hits still gets 1.
 */
final class Relevance {
  private static final double ENOUGH = 0.31;
  private static final int HITS_JUDGED = 3;

  private Relevance() {}

  static boolean isEnough(Question question, List<Chain> ranked) {
    return of(question, ranked) >= ENOUGH;
  }

  /** Gives the best chain its relevance as its score, and the others theirs in proportion. */
  static List<Chain> rescale(Question question, List<Chain> ranked) {
    if (ranked.isEmpty() || ranked.get(0).score() <= 0) {
      return ranked;
    }
    double factor = Math.max(0.01, of(question, ranked)) / ranked.get(0).score();
    return ranked.stream()
        .limit(Limits.TOP_K)
        .map(chain -> chain.withScore(chain.score() * factor))
        .toList();
  }

  /** The mean of the cosine and the share of the question's terms, for the best of a few hits. */
  private static double of(Question question, List<Chain> ranked) {
    double best = 0;
    for (Chain chain : ranked.subList(0, Math.min(HITS_JUDGED, ranked.size()))) {
      double coverage =
          question.share(
              term ->
                  chain.chunks().stream().anyMatch(chunk -> chunk.matches().scores()[term] > 0));
      double cosine = chain.chunks().stream().mapToDouble(Candidate::cosine).max().orElse(0);
      best = Math.max(best, (coverage + question.fluency() * cosine) / (1 + question.fluency()));
    }
    return best;
  }
}
