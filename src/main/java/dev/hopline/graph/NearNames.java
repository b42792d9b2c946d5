package dev.hopline.graph;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Names;
import dev.hopline.core.Texts;
import dev.hopline.index.Postings;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds entities by part of their names, and suggests some for a name that is unknown. */
final class NearNames {
  private static final int MAX_KEYS = 1_000;
  private static final int SUGGESTIONS = 5;
  private static final int FRAGMENT_CHARS = 3;
  private static final double NEAR_ENOUGH = 0.35;

  private final Postings postings;
  private final Nodes nodes;

  NearNames(Postings postings, Nodes nodes) {
    this.postings = postings;
    this.nodes = nodes;
  }

  /**
   * The entity of that name or alias first, then those whose names hold it, most mentioned first.
   */
  List<EntityView> matching(String text) {
    String key = Names.key(text);
    if (key.isEmpty()) {
      return List.of();
    }
    Map<Node, EntityView> exact = nodes.listed(key);
    Map<Node, EntityView> partial = new TreeMap<>();
    postings.keysHolding(key, MAX_KEYS).forEach(other -> partial.putAll(nodes.listed(other)));
    partial.keySet().removeAll(exact.keySet());
    return Stream.concat(
            exact.values().stream().sorted(EntityView.MOST_MENTIONED),
            partial.values().stream().sorted(EntityView.MOST_MENTIONED))
        .toList();
  }

  HoplineException unknown(String name) {
    String key = Names.key(name);
    Set<String> candidates = new TreeSet<>();
    // A typo rarely affects both the start and the end of a name.
    int cut = Math.min(key.length(), FRAGMENT_CHARS);
    for (String fragment : List.of(key.substring(0, cut), key.substring(key.length() - cut))) {
      candidates.addAll(postings.keysHolding(fragment, 5 * MAX_KEYS));
    }
    List<String> near =
        candidates.stream()
            .filter(other -> likeness(key, other) >= NEAR_ENOUGH)
            .sorted(Comparator.comparingDouble(other -> -likeness(key, other)))
            .flatMap(other -> nodes.listed(other).values().stream().limit(1))
            .map(entity -> "\"" + entity.name() + "\"")
            .distinct()
            .limit(SUGGESTIONS)
            .toList();
    return HoplineException.notFound(
        "There is no entity \""
            + Texts.head(name, Limits.NAME_CHARS)
            + "\". "
            + (near.isEmpty()
                ? "Look for it with GET graph/entities?q=."
                : "Did you mean " + String.join(", ", near) + "?"));
  }

  /** Dice's coefficient over pairs of characters. */
  private static double likeness(String first, String second) {
    Set<String> shared = pairs(first);
    Set<String> others = pairs(second);
    int total = shared.size() + others.size();
    shared.retainAll(others);
    return 2.0 * shared.size() / total;
  }

  private static Set<String> pairs(String key) {
    String padded = " " + key + " ";
    Set<String> pairs = new HashSet<>();
    for (int i = 2; i <= padded.length(); i++) {
      pairs.add(padded.substring(i - 2, i));
    }
    return pairs;
  }
}
