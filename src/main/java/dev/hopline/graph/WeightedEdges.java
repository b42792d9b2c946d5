package dev.hopline.graph;

import java.util.SortedMap;
import java.util.TreeMap;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;

/** An undirected graph of numbered nodes. Weights of the same edge add up. */
final class WeightedEdges {
  private final SortedMap<Long, Double> weights = new TreeMap<>();

  void add(int first, int second, double weight) {
    if (first != second) {
      long pair = ((long) Math.min(first, second) << Integer.SIZE) | Math.max(first, second);
      weights.merge(pair, weight, Double::sum);
    }
  }

  boolean isEmpty() {
    return weights.isEmpty();
  }

  Network toNetwork(int nodes) {
    LargeIntArray[] ends = {new LargeIntArray(0), new LargeIntArray(0)};
    LargeDoubleArray values = new LargeDoubleArray(0);
    weights.forEach(
        (pair, weight) -> {
          ends[0].append((int) (pair >>> Integer.SIZE));
          ends[1].append(pair.intValue());
          values.append(weight);
        });
    return new Network(nodes, true, ends, values, false, false);
  }
}
