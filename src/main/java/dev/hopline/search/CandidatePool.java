package dev.hopline.search;

import dev.hopline.index.Scored;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The candidates from vector search and keyword search, and the scales that normalize their scores.
 */
final class CandidatePool {
  /** How many chunks each search proposes. */
  static final int SIZE = 100;

  /**
   * The least distance assumed between the pool's last cosine and 1, so that tiny differences
   * between near-equal chunks are not magnified.
   */
  private static final double LEAST_ROOM = 0.15;

  private final Question question;
  private final Set<Integer> slots = new HashSet<>();
  private final double cosineFloor;
  private final double bestCosine;
  private final double unit;
  private final double bestWords;

  /** {@code nearest} has at least {@link #SIZE} chunks, if there are that many. */
  CandidatePool(Question question, List<Scored> nearest, List<Scored> matching) {
    this.question = question;
    Stream.concat(nearest.stream(), matching.stream()).forEach(found -> slots.add(found.slot()));
    this.bestCosine = nearest.isEmpty() ? 0 : nearest.get(0).score();
    // In a small tenant even the last chunk may be a good match, so it must not define zero.
    this.cosineFloor = nearest.size() < SIZE ? 0 : nearest.get(SIZE - 1).score();
    double last = nearest.isEmpty() ? 0 : nearest.get(Math.min(SIZE, nearest.size()) - 1).score();
    this.unit = Math.max(LEAST_ROOM, 1 - last) / 3;
    this.bestWords = matching.isEmpty() ? 0 : matching.get(0).score();
  }

  Set<Integer> slots() {
    return slots;
  }

  /**
   * Normalizes a cosine to between -3 and 0, where 0 is the nearest chunk's. The unit is a third of
   * the distance from the pool's last cosine to 1, which also suits an embedder whose cosines all
   * lie close together.
   */
  double belowBest(double cosine) {
    return question.fluency() * Math.max(-3, (cosine - bestCosine) / unit);
  }

  /**
   * Scales a cosine so that the pool's nearest chunk gets 1 and its last gets 0, then multiplies it
   * by {@link Question#fluency}.
   */
  double scaledCosine(double cosine) {
    double range = bestCosine - cosineFloor;
    // Among near-equal neighbours, tiny differences must not be blown up.
    double scaled = range < 1e-3 ? 0 : (cosine - cosineFloor) / range;
    return question.fluency() * Math.max(-1, Math.min(2, scaled));
  }

  double scaledWords(double score) {
    return bestWords == 0 ? 0 : score / bestWords;
  }
}
