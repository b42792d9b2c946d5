package dev.hopline.search;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Estimates how relevant the best hits are in absolute terms. Ranking points cannot tell, because
 * they are relative to the best candidate, however poor that is.
 */
final class Relevance {
  private static final double ENOUGH = 0.31;
  private static final int HITS_JUDGED = 3;

  private Relevance() {}

  static boolean isEnough(Question question, List<Chain> ranked) {
    return of(question, ranked) >= ENOUGH;
  }

  /**
   * How far the best cosine is above the median, as a fraction of the distance from the median to
   * 1.
   */
  static OptionalDouble standout(Question question, List<Chain> ranked) {
    double[] cosines =
        ranked.stream().mapToDouble(chain -> chain.last().cosine()).sorted().toArray();
    if (cosines.length < 3 || question.vector() == null) {
      return OptionalDouble.empty();
    }
    double median = cosines[(cosines.length - 1) / 2];
    return OptionalDouble.of(
        question.fluency() * (cosines[cosines.length - 1] - median) / Math.max(1e-3, 1 - median));
  }

  /** The mean of the cosine and the share of the question's terms, for the best of a few hits. */
  static double of(Question question, List<Chain> ranked) {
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
