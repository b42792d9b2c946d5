package dev.hopline.graph;

import java.util.Arrays;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;

/**
 * An undirected graph of numbered nodes. Weights of the same edge add up. There may be millions of
 * edges, so they are kept in arrays of numbers.
 */
final class WeightedEdges {
  private final LargeIntArray firsts = new LargeIntArray(0);
  private final LargeIntArray seconds = new LargeIntArray(0);
  private final LargeIntArray weightBits = new LargeIntArray(0);

  void add(int first, int second, double weight) {
    if (first != second) {
      firsts.append(first);
      seconds.append(second);
      weightBits.append(Float.floatToIntBits((float) weight));
    }
  }

  boolean isEmpty() {
    return firsts.size() == 0;
  }

  /** The result does not depend on the order in which edges were added. */
  Network toNetwork(int nodes) {
    long[][] adjacent = adjacency(nodes);
    long[] starts = new long[nodes + 1];
    LargeIntArray neighbours = new LargeIntArray(2 * firsts.size());
    LargeDoubleArray weights = new LargeDoubleArray(2 * firsts.size());
    long end = 0;
    for (int node = 0; node < nodes; node++) {
      Arrays.sort(adjacent[node]);
      for (long edge : adjacent[node]) {
        int neighbour = (int) (edge >>> Integer.SIZE);
        if (end == starts[node] || neighbours.get(end - 1) != neighbour) {
          neighbours.set(end++, neighbour);
        }
        weights.add(end - 1, Float.intBitsToFloat((int) edge));
      }
      starts[node + 1] = end;
    }
    neighbours.resize(end);
    weights.resize(end);
    return new Network(nodes, true, starts, neighbours, weights, false);
  }

  /** Each node's edges, with the neighbour in the upper half and the weight in the lower. */
  private long[][] adjacency(int nodes) {
    int[] free = new int[nodes];
    for (long edge = 0; edge < firsts.size(); edge++) {
      free[firsts.get(edge)]++;
      free[seconds.get(edge)]++;
    }
    long[][] adjacent = new long[nodes][];
    Arrays.setAll(adjacent, node -> new long[free[node]]);
    for (long edge = 0; edge < firsts.size(); edge++) {
      int first = firsts.get(edge);
      int second = seconds.get(edge);
      adjacent[first][--free[first]] = ((long) second << Integer.SIZE) | weightBits.get(edge);
      adjacent[second][--free[second]] = ((long) first << Integer.SIZE) | weightBits.get(edge);
    }
    return adjacent;
  }
}
