package dev.hopline.search;

import dev.hopline.index.Scored;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The chunks that vector search and keyword search propose, and the scales that they set. */
final class Pool {
  /** How many chunks each search proposes. */
  static final int SIZE = 100;

  private final Question question;
  private final Set<Integer> slots = new HashSet<>();
  private final double cosineFloor;
  private final double bestCosine;
  private final double bestWords;

  /** {@code nearest} has at least {@link #SIZE} chunks, if there are that many. */
  Pool(Question question, List<Scored> nearest, List<Scored> matching) {
    this.question = question;

    Stream.concat(nearest.stream(), matching.stream()).forEach(found -> slots.add(found.slot()));
    this.bestCosine = nearest.isEmpty() ? 0 : nearest.get(0).score();
    // In a small tenant even the last chunk may be a good match, so it must not define zero.
    this.cosineFloor = nearest.size() < SIZE ? 0 : nearest.get(SIZE - 1).score();
    this.bestWords = matching.isEmpty() ? 0 : matching.get(0).score();
  }

  Set<Integer> slots() {
    return slots;
  }

  double scaledCosine(double cosine) {
    double range = bestCosine - cosineFloor;
    // Among near-equal neighbours, tiny differences must not be blown up.
    double scaled = range < 1e-3 ? 0 : (cosine - cosineFloor) / range;
    return question.fluency() * Math.max(-1, Math.min(2, scaled));
  }

  double scaledWords(double score) {
    return bestWords == 0 ? 0 : score / bestWords;
  }

  /** The ranking of hybrid mode: half by meaning, half by words. */
  List<Chain> hybrid() {
    List<Chain> ranked = new ArrayList<>();
    for (Candidate chunk : question.candidates(slots)) {
      double meaning = Math.max(0, scaledCosine(chunk.cosine()));
      ranked.add(Chain.of(chunk, (meaning + scaledWords(chunk.matches().total())) / 2));
    }
    ranked.sort(Chain.BEST_FIRST);
    return ranked;
  }
}
