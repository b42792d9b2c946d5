package dev.hopline.graph;

import dev.hopline.store.GraphReader;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the entities and facts of the graph in scope. For one read. */
final class Statistics {
  private static final int MOST_CONNECTED = 10;
  private static final int LEADING = 12;
  private static final int COMMONEST = 100;

  private static final class Counts {
    private final Node node;
    private final @Nullable String type;
    private final int documents;

    /**
     * Whether it has one key and no namesake, so that it can be counted without reading its
     * mentions.
     */
    private final boolean simple;

    private int degree;

    /** Its facts whose other end is an entity too. */
    private int links;

    Counts(Node node, @Nullable String type, int documents, boolean simple) {
      this.node = node;
      this.type = type;
      this.documents = documents;
      this.simple = simple;
    }

    /** The square root keeps the rows of one table from outweighing many documents. */
    double weight() {
      return documents * (1 + Math.sqrt(links));
    }
  }

  private final Nodes nodes;
  private final Facts facts;
  private final Map<String, Counts> entitiesById = new HashMap<>();
  private final Map<String, Integer> predicates = new HashMap<>();

  private Statistics(Nodes nodes, Facts facts) {
    this.nodes = nodes;
    this.facts = facts;
  }

  static GraphStats of(GraphReader reader, Nodes nodes, Facts facts) {
    Statistics statistics = new Statistics(nodes, facts);
    if (reader.isWhole()) {
      reader.keyCounts(statistics::addKey);
      reader.triples(statistics::addTriples);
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
      Node node = new Node(count.key(), "");
      entitiesById.put(node.id(), new Counts(node, count.type(), count.documents(), true));
    }
  }

  private void addEntity(Node node, EntityDescription entity) {
    if (!entity.commonWord()) {
      entitiesById.put(
          node.id(), new Counts(node, entity.view().type(), entity.documents(), false));
    }
  }

  private void addTriples(GraphReader.ObjectKeys keys) {
    Counts subject = simpleEntity(keys.subject());
    int edges = 0;
    for (String objectKey : keys.objects()) {
      Counts object = simpleEntity(objectKey);
      if (subject != null && (object != null || nodes.isSimpleValue(objectKey))) {
        addEnds(subject, object);
        edges++;
      } else {
        addFacts(new GraphReader.Match(keys.subject(), keys.predicate(), objectKey));
      }
    }
    if (edges > 0) {
      predicates.merge(keys.predicate(), edges, Integer::sum);
    }
  }

  private @Nullable Counts simpleEntity(String key) {
    Counts counts = entitiesById.get(key);
    return counts != null && counts.simple ? counts : null;
  }

  private void addFacts(GraphReader.Match match) {
    facts.each(
        match,
        null,
        group -> {
          group.edges().keySet().forEach(this::addEdge);
          return true;
        });
  }

  private void addEdge(Edge edge) {
    predicates.merge(edge.predicate(), 1, Integer::sum);
    addEnds(entitiesById.get(edge.subject().id()), entitiesById.get(edge.object().id()));
  }

  /** An end is null if it is a value or a common word. */
  private static void addEnds(@Nullable Counts subject, @Nullable Counts object) {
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
    Collection<Counts> entities = entitiesById.values();
    Map<String, Integer> types = new HashMap<>();
    long ends = 0;
    for (Counts counts : entities) {
      if (counts.type != null) {
        types.merge(counts.type, 1, Integer::sum);
      }
      ends += counts.degree;
    }
    List<GraphStats.Connected> connected =
        highest(counts -> counts.degree, MOST_CONNECTED)
            .filter(counts -> counts.degree > 0)
            .map(this::connected)
            .toList();
    return new GraphStats(
        entities.size(),
        predicates.values().stream().mapToLong(Integer::longValue).sum(),
        entities.isEmpty() ? 0 : Math.round(100.0 * ends / entities.size()) / 100.0,
        connected.isEmpty() ? 0 : connected.get(0).degree(),
        connected,
        TopEntries.of(types, COMMONEST),
        TopEntries.of(predicates, COMMONEST),
        highest(Counts::weight, LEADING).map(this::leading).toList());
  }

  private Stream<Counts> highest(ToDoubleFunction<Counts> measure, int count) {
    Comparator<Counts> order =
        Comparator.comparingDouble(measure).reversed().thenComparing(counts -> counts.node);
    return TopEntries.first(entitiesById.values(), order, count).stream();
  }

  private GraphStats.Connected connected(Counts counts) {
    EntityView entity = nodes.view(counts.node);
    return new GraphStats.Connected(entity.name(), entity.type(), counts.degree);
  }

  private GraphStats.Leading leading(Counts counts) {
    return new GraphStats.Leading(
        nodes.view(counts.node).name(), counts.type, counts.documents, counts.degree);
  }
}
