package dev.hopline.search;

import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A path through the graph: a seed and the chunks reached from it by links.
 *
 * @param chunks the seed first
 * @param entities the entity or link label that joins each chunk to the next
 * @param signals the sum of those of the seed and of every hop; must not be modified
 * @param points the weighted sum of the signals
 */
record Chain(
    List<Candidate> chunks, List<String> entities, Signals<Signal> signals, double points) {
  /** Ties are broken by content, so the order of ingestion does not matter. */
  static final Comparator<Chain> BEST_FIRST =
      (first, second) -> {
        int byPoints = Double.compare(second.points(), first.points());
        return byPoints != 0
            ? byPoints
            : Long.compare(first.last().identity().chunk(), second.last().identity().chunk());
      };

  static Chain of(Candidate seed, Signals<Signal> signals, Weights<Signal> weights) {
    return new Chain(List.of(seed), List.of(), signals, weights.pointsFor(signals));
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

  Chain then(String entity, Candidate next) {
    List<Candidate> longer = new ArrayList<>(chunks);
    longer.add(next);
    List<String> joins = new ArrayList<>(entities);
    joins.add(entity);
    return new Chain(longer, joins, signals, points);
  }

  Chain plus(Signals<Signal> more, Weights<Signal> weights) {
    return new Chain(
        chunks, entities, signals.copy().addAll(more), points + weights.pointsFor(more));
  }
}
