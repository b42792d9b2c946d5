package dev.hopline.graph;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Picks the entries with the largest values from a map. */
final class TopEntries {
  private TopEntries() {}

  /** Largest first, and among equals by key. */
  static <K extends Comparable<K>, V extends Comparable<V>> Map<K, V> of(Map<K, V> all, int count) {
    Comparator<Map.Entry<K, V>> order =
        Map.Entry.<K, V>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey());
    NavigableSet<Map.Entry<K, V>> best = new TreeSet<>(order);
    for (Map.Entry<K, V> entry : all.entrySet()) {
      if (best.size() < count || order.compare(entry, best.last()) < 0) {
        best.add(entry);
      }
      if (best.size() > count) {
        best.pollLast();
      }
    }
    Map<K, V> largest = new LinkedHashMap<>();
    best.forEach(entry -> largest.put(entry.getKey(), entry.getValue()));
    return largest;
  }
}
