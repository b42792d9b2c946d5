package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.MergeRule;
import dev.hopline.core.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A tenant's configuration of entity resolution: its merge rules, and whether aliases and short
 * names are also joined automatically.
 *
 * @param mergedInto for each key that a rule merges, the key that it ends up in
 * @param mergedFrom the same, the other way round
 * @param apart for each key, those that must never be joined with it
 * @param chosenNames the spelling that a rule gave a key
 */
@Internal
public record Resolution(
    boolean automatic,
    Map<String, String> mergedInto,
    Map<String, List<String>> mergedFrom,
    Map<String, Set<String>> apart,
    Map<String, String> chosenNames) {

  /** Applies rules in order, so a later merge chooses the name of all that it joins. */
  static Resolution of(boolean automatic, List<MergeRule> rules) {
    Map<String, String> parents = new HashMap<>();
    Map<String, Set<String>> apart = new HashMap<>();
    Map<String, String> chosenNames = new HashMap<>();
    for (MergeRule rule : rules) {
      List<String> keys = rule.members().stream().map(Names::key).toList();
      if (rule.into() == null) {
        keys.forEach(key -> apart.computeIfAbsent(key, any -> new HashSet<>()).addAll(keys));
        continue;
      }
      String into = Names.key(rule.into());
      chosenNames.put(into, rule.into());
      List<String> roots = keys.stream().map(key -> root(parents, key)).toList();
      roots.forEach(root -> parents.put(root, into));
      parents.remove(into);
    }
    apart.forEach((key, others) -> others.remove(key));
    Map<String, String> mergedInto = new TreeMap<>();
    Map<String, List<String>> mergedFrom = new HashMap<>();
    parents.keySet().forEach(key -> mergedInto.put(key, root(parents, key)));
    mergedInto.forEach(
        (key, root) -> mergedFrom.computeIfAbsent(root, any -> new ArrayList<>()).add(key));
    return new Resolution(automatic, mergedInto, mergedFrom, apart, chosenNames);
  }

  private static String root(Map<String, String> parents, String key) {
    String root = key;
    for (String up = parents.get(root); up != null; up = parents.get(root)) {
      root = up;
    }
    return root;
  }

  /** Two keys that are kept apart and yet merged, if the rules contradict each other so. */
  Optional<List<String>> contradiction() {
    for (Map.Entry<String, Set<String>> entry : apart.entrySet()) {
      String root = mergedInto.getOrDefault(entry.getKey(), entry.getKey());
      for (String other : entry.getValue()) {
        if (mergedInto.getOrDefault(other, other).equals(root)) {
          return Optional.of(List.of(entry.getKey(), other));
        }
      }
    }
    return Optional.empty();
  }
}
