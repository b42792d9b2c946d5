package dev.hopline.graph;

import static java.util.Objects.requireNonNull;

import dev.hopline.store.GraphReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the entities and facts of the graph in scope. For one read. */
final class Statistics {
  private static final int MOST_CONNECTED = 10;
  private static final int LEADING = 12;
  private static final int COMMONEST = 100;

  private static final class Counts {
    private final @Nullable String type;
    private final int documents;
    private int degree;

    /** Its facts whose other end is an entity too. */
    private int links;

    Counts(@Nullable String type, int documents) {
      this.type = type;
      this.documents = documents;
    }
  }

  private final Nodes nodes;
  private final Facts facts;
  private final Map<Node, Counts> entities = new HashMap<>();
  private final Map<String, Integer> predicates = new HashMap<>();

  /**
   * The entities with one key and no namesake, which can be counted without reading their mentions.
   */
  private final Map<String, Counts> simple = new HashMap<>();

  private Statistics(Nodes nodes, Facts facts) {
    this.nodes = nodes;
    this.facts = facts;
  }

  static GraphStats of(GraphReader reader, Nodes nodes, Facts facts) {
    Statistics statistics = new Statistics(nodes, facts);
    if (reader.isWhole()) {
      reader.keyCounts(statistics::addKey);
      reader.triples(statistics::addTriple);
    } else {
      nodes.describeAll(mention -> {}).forEach(statistics::addEntity);
      statistics.addFacts(new GraphReader.Match(null, null, null));
    }
    return statistics.finish();
  }

  private void addKey(GraphReader.KeyCount count) {
    if (count.mixedTypes() || !nodes.isSimple(count.key())) {
      nodes.describeOnce(count.key()).forEach(this::addEntity);
    } else {
      Counts counts = new Counts(count.type(), count.documents());
      simple.put(count.key(), counts);
      entities.put(new Node(count.key(), ""), counts);
    }
  }

  private void addEntity(Node node, EntityDescription entity) {
    if (!entity.commonWord()) {
      entities.put(node, new Counts(entity.view().type(), entity.documents()));
    }
  }

  private void addTriple(GraphReader.Triple keys) {
    Counts subject = simple.get(keys.subject());
    Counts object = simple.get(keys.object());
    if (subject != null && (object != null || nodes.isSimpleValue(keys.object()))) {
      addEdge(subject, keys.predicate(), object);
    } else {
      addFacts(new GraphReader.Match(keys.subject(), keys.predicate(), keys.object()));
    }
  }

  private void addFacts(GraphReader.Match match) {
    facts.each(
        match,
        null,
        group -> {
          group
              .edges()
              .keySet()
              .forEach(
                  edge ->
                      addEdge(
                          entities.get(edge.subject()),
                          edge.predicate(),
                          entities.get(edge.object())));
          return true;
        });
  }

  /** An end is null if it is a value or a common word. */
  private void addEdge(@Nullable Counts subject, String predicate, @Nullable Counts object) {
    predicates.merge(predicate, 1, Integer::sum);
    addEnd(subject, object != null);
    addEnd(object, subject != null);
  }

  private static void addEnd(@Nullable Counts end, boolean joinsEntity) {
    if (end != null) {
      end.degree++;
      end.links += joinsEntity ? 1 : 0;
    }
  }

  private GraphStats finish() {
    Map<String, Integer> types = new HashMap<>();
    Map<Node, Integer> degrees = new HashMap<>();
    Map<Node, Double> weights = new HashMap<>();
    entities.forEach(
        (node, counts) -> {
          if (counts.type != null) {
            types.merge(counts.type, 1, Integer::sum);
          }
          if (counts.degree > 0) {
            degrees.put(node, counts.degree);
          }
          // The square root keeps the rows of one table from outweighing many documents.
          weights.put(node, counts.documents * (1 + Math.sqrt(counts.links)));
        });
    List<GraphStats.Connected> connected =
        TopEntries.of(degrees, MOST_CONNECTED).keySet().stream().map(this::connected).toList();
    long ends = degrees.values().stream().mapToLong(Integer::longValue).sum();
    return new GraphStats(
        entities.size(),
        predicates.values().stream().mapToLong(Integer::longValue).sum(),
        entities.isEmpty() ? 0 : Math.round(100.0 * ends / entities.size()) / 100.0,
        connected.isEmpty() ? 0 : connected.get(0).degree(),
        connected,
        TopEntries.of(types, COMMONEST),
        TopEntries.of(predicates, COMMONEST),
        TopEntries.of(weights, LEADING).keySet().stream().map(this::leading).toList());
  }

  private GraphStats.Connected connected(Node node) {
    EntityView entity = nodes.view(node);
    return new GraphStats.Connected(
        entity.name(), entity.type(), requireNonNull(entities.get(node)).degree);
  }

  private GraphStats.Leading leading(Node node) {
    Counts counts = requireNonNull(entities.get(node));
    return new GraphStats.Leading(
        nodes.view(node).name(), counts.type, counts.documents, counts.degree);
  }
}
