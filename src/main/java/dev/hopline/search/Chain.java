package dev.hopline.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A seed and the links followed from it.
 *
 * @param chunks the seed first
 * @param entities what joins each chunk to the next
 * @param score that of its last chunk
 */
record Chain(List<Candidate> chunks, List<String> entities, double score) {
  /** Ties are broken by content, so the order of ingestion does not matter. */
  static final Comparator<Chain> BEST_FIRST =
      Comparator.comparingDouble(Chain::score)
          .reversed()
          .thenComparingLong(chain -> chain.last().identity().chunk());

  static Chain of(Candidate seed, double score) {
    return new Chain(List.of(seed), List.of(), score);
  }

  Candidate last() {
    return chunks.get(chunks.size() - 1);
  }

  boolean holds(int slot) {
    for (Candidate chunk : chunks) {
      if (chunk.slot() == slot) {
        return true;
      }
    }
    return false;
  }

  Chain then(String entity, Candidate next, double nextScore) {
    List<Candidate> longer = new ArrayList<>(chunks);
    longer.add(next);
    List<String> joins = new ArrayList<>(entities);
    joins.add(entity);
    return new Chain(longer, joins, nextScore);
  }

  Chain withScore(double other) {
    return new Chain(chunks, entities, other);
  }
}
