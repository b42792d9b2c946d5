package dev.hopline.graph;

import dev.hopline.core.Entity;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.store.GraphReader;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/** Adds up the mentions of one entity. The result does not depend on their order. */
final class MentionCounts {
  private static final int MAX_LISTED = 20;

  private final Map<String, Integer> spellings = new TreeMap<>();
  private final Map<String, Integer> types = new TreeMap<>();
  private final SortedMap<String, String> aliases = new TreeMap<>();
  private final SortedSet<String> descriptions = new TreeSet<>();
  private final Set<Long> chunks = new HashSet<>();
  private final Set<Long> documents = new HashSet<>();
  private final Node node;
  private boolean onlyByRules = true;
  private boolean hasPage;

  MentionCounts(Node node) {
    this.node = node;
  }

  void add(GraphReader.MentionRow row) {
    Entity entity = row.mention().entity();
    chunks.add(row.place().chunk());
    documents.add(row.place().document());
    onlyByRules &= row.mention().origin() == Origin.RULES;
    hasPage |= row.mention().role() == Mention.Role.SUBJECT;
    if (row.mention().key().equals(node.key())) {
      spellings.merge(entity.name(), 1, Integer::sum);
    } else {
      addAlias(entity.name());
    }
    entity.aliases().forEach(this::addAlias);
    if (entity.type() != null) {
      types.merge(entity.type(), 1, Integer::sum);
    }
    if (entity.description() != null) {
      descriptions.add(entity.description());
    }
  }

  private void addAlias(String alias) {
    aliases.merge(Names.key(alias), alias, BinaryOperator.minBy(Comparator.naturalOrder()));
  }

  int documents() {
    return documents.size();
  }

  /** Whether all its mentions were found by the rules, and none by a model or a caller. */
  boolean isOnlyByRules() {
    return onlyByRules;
  }

  /** Whether a document is about it. */
  boolean hasPage() {
    return hasPage;
  }

  EntityView view(Resolution resolution) {
    Set<String> apart = resolution.apart().getOrDefault(node.key(), Set.of());
    aliases
        .keySet()
        .removeIf(key -> key.isEmpty() || key.equals(node.key()) || apart.contains(key));
    String name =
        Optional.ofNullable(resolution.chosenNames().get(node.key()))
            .or(this::usualSpelling)
            .orElse(node.key());
    return new EntityView(
        name,
        commonest(types).orElse(null),
        aliases.values().stream().limit(MAX_LISTED).toList(),
        descriptions.stream().limit(MAX_LISTED).toList(),
        chunks.size());
  }

  private static Optional<String> commonest(Map<String, Integer> counts) {
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /**
   * The commonest spelling. One of several words in capitals, as in a heading, is used only if
   * there is no other.
   */
  private Optional<String> usualSpelling() {
    Map<String, Integer> mixedCase = new TreeMap<>(spellings);
    mixedCase
        .keySet()
        .removeIf(name -> name.contains(" ") && name.chars().noneMatch(Character::isLowerCase));
    return commonest(mixedCase).or(() -> commonest(spellings));
  }
}
