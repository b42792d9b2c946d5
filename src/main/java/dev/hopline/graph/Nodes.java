package dev.hopline.graph;

import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.index.Occurrence;
import dev.hopline.store.GraphReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Resolves keys to entities and aggregates their mentions, caching the results for one read of the
 * graph.
 */
final class Nodes {
  /** A hub's description stops changing long before this many mentions. */
  private static final int MAX_MENTIONS_READ = 50_000;

  /**
   * Matches a name that could be an ordinary word. That excludes "maxTokens", and two capitals such
   * as "US" or "IT", whose lower-case forms are different words.
   */
  private static final Pattern PLAIN_WORD = Pattern.compile("\\p{L}[\\p{Ll}\\p{M}]*+|\\p{Lu}{3,}+");

  /** For a name with several types: which it has in each chunk, and in each document. */
  private record Typing(Map<Long, String> byChunk, Map<Long, String> byDocument) {}

  private final GraphReader reader;
  private final Resolver resolver;
  private final Resolution resolution;
  private final Set<String> passed = new HashSet<>();
  private final Map<String, Typing> typings = new HashMap<>();
  private final Map<String, SortedMap<Node, EntityDescription>> descriptions = new HashMap<>();

  Nodes(GraphReader reader, Resolver resolver, Resolution resolution) {
    this.reader = reader;
    this.resolver = resolver;
    this.resolution = resolution;
  }

  /** All the keys under which the entity of this key is mentioned. */
  List<String> keysOf(String key) {
    return resolver.namesOf(resolver.canonical(key));
  }

  /** The entity that a key means in that place. */
  Node at(String key, GraphReader.Place place) {
    String canonical = resolver.canonical(key);
    if (!hasNamesakes(canonical)) {
      return new Node(canonical, "");
    }
    Typing typing = typings.computeIfAbsent(canonical, this::typingOf);
    String ofDocument = typing.byDocument().getOrDefault(place.document(), "");
    return new Node(canonical, typing.byChunk().getOrDefault(place.chunk(), ofDocument));
  }

  /**
   * Whether no chunk mentions it, so that it is only the object of facts, like a number. Traversals
   * do not continue from it.
   */
  boolean isValue(Node node) {
    return keysOf(node.key()).stream().noneMatch(resolver::isMentioned);
  }

  Edge edgeOf(GraphReader.FactRow row) {
    GraphReader.Triple keys = row.keys();
    return new Edge(
        at(keys.subject(), row.place()), keys.predicate(), at(keys.object(), row.place()));
  }

  private Typing typingOf(String canonical) {
    Typing typing = new Typing(new HashMap<>(), new HashMap<>());
    eachMention(
        canonical,
        row -> {
          String type = row.mention().entity().type();
          if (type != null) {
            BinaryOperator<String> first = BinaryOperator.minBy(Comparator.naturalOrder());
            typing.byChunk().merge(row.place().chunk(), Names.key(type), first);
            typing.byDocument().merge(row.place().document(), Names.key(type), first);
          }
        });
    return typing;
  }

  /** The entities of this name: none if no chunk in scope mentions it, several if namesakes. */
  SortedMap<Node, EntityDescription> named(String key) {
    return descriptions.computeIfAbsent(resolver.canonical(key), this::describe);
  }

  /**
   * Like {@link #named}, for a pass over all keys. It does not cache the descriptions, and returns
   * nothing for an entity that it has described before.
   */
  SortedMap<Node, EntityDescription> describeOnce(String key) {
    String canonical = resolver.canonical(key);
    return passed.add(canonical) ? describe(canonical) : new TreeMap<>();
  }

  /**
   * Whether the key needs no resolution: it has no other name and no namesake, and cannot be a
   * common word.
   */
  boolean isSimple(String key) {
    return resolver.isOnlyName(key) && !hasNamesakes(key) && !resolver.isMostlyLowerCase(key);
  }

  /** Whether the key is only the object of facts, and under no other name. */
  boolean isSimpleValue(String key) {
    return resolver.isOnlyName(key) && !resolver.isMentioned(key);
  }

  /** The same as {@link #named}, without a common word. */
  SortedMap<Node, EntityView> listed(String key) {
    SortedMap<Node, EntityView> listed = new TreeMap<>();
    named(key)
        .forEach(
            (node, description) -> {
              if (!description.commonWord()) {
                listed.put(node, description.view());
              }
            });
    return listed;
  }

  boolean isListed(Node node) {
    return listed(node.key()).containsKey(node);
  }

  /** The entity that a key means where the index gives it that type. */
  Optional<Node> withTypeHash(String key, int typeHash) {
    String canonical = resolver.canonical(key);
    if (!hasNamesakes(canonical)) {
      return Optional.of(new Node(canonical, ""));
    }
    return named(canonical).keySet().stream()
        .filter(
            node -> typeHash == (node.type().isEmpty() ? 0 : Occurrence.hashOfType(node.type())))
        .findFirst();
  }

  /**
   * Whether the key stands for entities of several types. What a user has merged is one entity,
   * whatever its types.
   */
  private boolean hasNamesakes(String canonical) {
    return !resolution.mergedFrom().containsKey(canonical)
        && resolver.typesOf(canonical).size() > 1;
  }

  private EntityDescription describe(Node node, MentionCounts mentionCounts) {
    EntityView view = mentionCounts.view(resolution);
    boolean common =
        mentionCounts.isOnlyByRules()
            && view.aliases().isEmpty()
            && PLAIN_WORD.matcher(view.name()).matches()
            && resolver.isMostlyLowerCase(node.key())
            && !(mentionCounts.hasPage() && hasFactsAbout(node));
    return new EntityDescription(view, mentionCounts.documents(), common);
  }

  private boolean hasFactsAbout(Node node) {
    List<GraphReader.FactRow> first = new ArrayList<>();
    reader.facts(new GraphReader.Match(node.key(), null, null), null, row -> !first.add(row));
    return !first.isEmpty();
  }

  private SortedMap<Node, EntityDescription> describe(String canonical) {
    List<GraphReader.MentionRow> rows = new ArrayList<>();
    eachMention(canonical, rows::add);
    Map<Node, MentionCounts> countsByEntity = new HashMap<>();
    for (GraphReader.MentionRow row : rows) {
      countsByEntity.computeIfAbsent(at(canonical, row.place()), MentionCounts::new).add(row);
    }
    SortedMap<Node, EntityDescription> described = new TreeMap<>();
    countsByEntity.forEach(
        (node, mentionCounts) -> described.put(node, describe(node, mentionCounts)));
    return described;
  }

  EntityView view(Node node) {
    EntityDescription description = named(node.key()).get(node);
    return description != null ? description.view() : new MentionCounts(node).view(resolution);
  }

  private void eachMention(String canonical, Consumer<GraphReader.MentionRow> consumer) {
    AtomicInteger read = new AtomicInteger();
    for (String key : resolver.namesOf(canonical)) {
      reader.mentions(
          key,
          row -> {
            consumer.accept(row);
            return read.incrementAndGet() < MAX_MENTIONS_READ;
          });
    }
  }

  /** Describes every entity and common word in scope, in one pass over all mentions. */
  Map<Node, EntityDescription> describeAll(Consumer<Located> eachMention) {
    Map<Node, EntityDescription> described = new HashMap<>();
    Map<Node, MentionCounts> ofThisKey = new HashMap<>();
    Map<Node, MentionCounts> ofSeveralKeys = new HashMap<>();
    Runnable finishKey =
        () -> {
          ofThisKey.forEach(
              (node, mentionCounts) -> described.put(node, describe(node, mentionCounts)));
          ofThisKey.clear();
        };
    reader.mentions(
        null,
        new Predicate<>() {
          private String key = "";
          private Map<Node, MentionCounts> countsByEntity = ofThisKey;

          @Override
          public boolean test(GraphReader.MentionRow row) {
            // MentionCounts are large, so only those that a later key can add to are kept.
            if (!row.mention().key().equals(key)) {
              finishKey.run();
              key = row.mention().key();
              countsByEntity = keysOf(key).size() > 1 ? ofSeveralKeys : ofThisKey;
            }
            Node node = at(key, row.place());
            countsByEntity.computeIfAbsent(node, MentionCounts::new).add(row);
            eachMention.accept(new Located(node, row.mention().role(), row.place()));
            return true;
          }
        });
    ofThisKey.putAll(ofSeveralKeys);
    finishKey.run();
    return described;
  }

  /** One mention of an entity. */
  record Located(Node node, Mention.Role role, GraphReader.Place place) {}
}
