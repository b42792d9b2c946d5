package dev.hopline.graph;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Picks the entries with the largest values, without sorting all of them. */
final class TopEntries {
  private TopEntries() {}

  /** Largest first, and among equals by key. */
  static <K extends Comparable<K>, V extends Comparable<V>> Map<K, V> of(Map<K, V> all, int count) {
    Comparator<Map.Entry<K, V>> order =
        Map.Entry.<K, V>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey());
    Map<K, V> largest = new LinkedHashMap<>();
    first(all.entrySet(), order, count)
        .forEach(entry -> largest.put(entry.getKey(), entry.getValue()));
    return largest;
  }

  /** The first items in an order that has no ties. */
  static <T> NavigableSet<T> first(Collection<T> all, Comparator<T> order, int count) {
    NavigableSet<T> best = new TreeSet<>(order);
    for (T item : all) {
      if (best.size() < count || order.compare(item, best.last()) < 0) {
        best.add(item);
      }
      if (best.size() > count) {
        best.pollLast();
      }
    }
    return best;
  }
}
