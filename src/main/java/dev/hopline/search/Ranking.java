package dev.hopline.search;

import dev.hopline.scoring.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The ranked chains of a search in any mode, best first, and how their points become scores.
 *
 * @param scoreOfPoints turns a chain's points into the score that callers see
 */
record Ranking(List<Chain> chains, Weights<Signal> weights, DoubleUnaryOperator scoreOfPoints) {
  double scoreOf(Chain chain) {
    return Math.max(0, scoreOfPoints.applyAsDouble(chain.points()));
  }

  /**
   * Each signal's contribution to the chain's score, largest first. The positive signals divide the
   * score that they alone would give, and the negative ones divide the amount by which it is
   * reduced.
   */
  Map<String, Double> explain(Chain chain) {
    List<Signal> signals = new ArrayList<>(List.of(Signal.values()));
    signals.removeIf(signal -> pointsOf(chain, signal) == 0);
    signals.sort(Comparator.comparingDouble(signal -> -pointsOf(chain, signal)));
    double gained = signals.stream().mapToDouble(one -> Math.max(0, pointsOf(chain, one))).sum();
    double lost = chain.points() - gained;
    double unopposed = gained == 0 ? 0 : scoreOfPoints.applyAsDouble(gained);
    Map<String, Double> shares = new LinkedHashMap<>();
    for (Signal signal : signals) {
      double points = pointsOf(chain, signal);
      double share =
          points > 0 ? unopposed * points / gained : (scoreOf(chain) - unopposed) * points / lost;
      shares.put(Weights.labelOf(signal), Math.round(share * 10_000) / 10_000.0);
    }
    return shares;
  }

  private double pointsOf(Chain chain, Signal signal) {
    return weights.of(signal) * chain.signals().get(signal);
  }
}
