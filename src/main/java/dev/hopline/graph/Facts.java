package dev.hopline.graph;

import dev.hopline.core.Fact;
import dev.hopline.core.SourcedFact;
import dev.hopline.store.GraphReader;
import dev.hopline.store.GraphReader.FactRow;
import dev.hopline.store.GraphReader.Match;
import dev.hopline.store.GraphReader.Triple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the stored fact rows and groups them into edges between resolved entities. For one read of
 * the graph.
 */
final class Facts {
  /** The facts that one stored triple stands for: several if an end has namesakes. */
  record Group(Triple keys, Map<Edge, List<FactRow>> edges) {}

  /** Stored keys compare by code point, which differs from String's order beyond U+FFFF. */
  private static final Comparator<String> KEY_ORDER =
      (first, second) ->
          Arrays.compare(first.codePoints().toArray(), second.codePoints().toArray());

  private static final Comparator<Triple> ORDER =
      Comparator.comparing(Triple::subject, KEY_ORDER)
          .thenComparing(Triple::predicate, KEY_ORDER)
          .thenComparing(Triple::object, KEY_ORDER);

  private static final Comparator<FactRow> QUOTED_FIRST =
      Comparator.comparing(
          row -> row.fact().quote(), Comparator.nullsLast(Comparator.<String>naturalOrder()));

  private final GraphReader reader;
  private final Nodes nodes;

  Facts(GraphReader reader, Nodes nodes) {
    this.reader = reader;
    this.nodes = nodes;
  }

  /** The first groups after {@code after} that match; a subject or object matches by any name. */
  List<Group> find(Match match, @Nullable Triple after, int limit) {
    List<Group> found = new ArrayList<>();
    for (String subject : spellings(match.subject())) {
      for (String object : spellings(match.object())) {
        int enough = found.size() + limit;
        each(
            new Match(subject, match.predicate(), object),
            after,
            group -> found.add(group) && found.size() < enough);
      }
    }
    found.sort(Comparator.comparing(Group::keys, ORDER));
    return found.subList(0, Math.min(limit, found.size()));
  }

  private List<@Nullable String> spellings(@Nullable String key) {
    return key == null ? Collections.singletonList(null) : new ArrayList<>(nodes.keysOf(key));
  }

  /** Visits each fact once, under the first of the stored triples that state it. */
  void each(Match match, @Nullable Triple after, Predicate<Group> visitor) {
    List<FactRow> run = new ArrayList<>();
    reader.facts(
        match,
        after,
        row -> {
          if (!run.isEmpty() && !run.get(0).keys().equals(row.keys())) {
            boolean more = offer(run, visitor);
            run.clear();
            if (!more) {
              return false;
            }
          }
          return run.add(row);
        });
    if (!run.isEmpty()) {
      offer(run, visitor);
    }
  }

  private boolean offer(List<FactRow> run, Predicate<Group> visitor) {
    Triple keys = run.get(0).keys();
    boolean oneSpelling =
        nodes.keysOf(keys.subject()).size() == 1 && nodes.keysOf(keys.object()).size() == 1;
    List<FactRow> rows = oneSpelling ? run : statementsOf(keys);
    if (rows.stream().anyMatch(row -> ORDER.compare(row.keys(), keys) < 0)) {
      return true;
    }
    Map<Edge, List<FactRow>> edges = new LinkedHashMap<>();
    rows.forEach(
        row -> edges.computeIfAbsent(nodes.edgeOf(row), edge -> new ArrayList<>()).add(row));
    return visitor.test(new Group(keys, edges));
  }

  private List<FactRow> statementsOf(Triple keys) {
    List<FactRow> rows = new ArrayList<>();
    for (String subject : nodes.keysOf(keys.subject())) {
      for (String object : nodes.keysOf(keys.object())) {
        reader.facts(new Match(subject, keys.predicate(), object), null, rows::add);
      }
    }
    return rows;
  }

  /** Visits the edges that leave or enter an entity, once for each chunk that states them. */
  boolean eachEdge(Node node, boolean outward, Predicate<Edge> visitor) {
    return eachStatement(node, outward, (edge, row) -> visitor.test(edge));
  }

  /** The same with each edge's row. False if the visitor stopped it. */
  boolean eachStatement(Node node, boolean outward, BiPredicate<Edge, FactRow> visitor) {
    AtomicBoolean wanted = new AtomicBoolean(true);
    for (String key : nodes.keysOf(node.key())) {
      if (wanted.get()) {
        reader.facts(
            outward ? new Match(key, null, null) : new Match(null, null, key),
            null,
            row -> {
              Edge edge = nodes.edgeOf(row);
              if ((outward ? edge.subject() : edge.object()).equals(node)) {
                wanted.set(visitor.test(edge, row));
              }
              return wanted.get();
            });
      }
    }
    return wanted.get();
  }

  FactView view(Edge edge) {
    Triple keys = new Triple(edge.subject().key(), edge.predicate(), edge.object().key());
    List<FactRow> rows =
        statementsOf(keys).stream().filter(row -> nodes.edgeOf(row).equals(edge)).toList();
    return view(edge, rows, nodes::view);
  }

  FactView view(Edge edge, List<FactRow> rows, Function<Node, EntityView> entities) {
    Fact best =
        rows.stream()
            .map(FactRow::fact)
            .max(Comparator.comparingDouble(Fact::confidence).thenComparing(Fact::origin))
            .orElseThrow();
    Map<Long, FactRow> byChunk = new HashMap<>();
    rows.forEach(
        row -> byChunk.merge(row.place().chunk(), row, BinaryOperator.minBy(QUOTED_FIRST)));
    List<SourcedFact.Source> sources =
        byChunk.values().stream()
            .map(reader::source)
            .sorted(
                Comparator.comparing(SourcedFact.Source::documentId)
                    .thenComparing(SourcedFact.Source::chunkId))
            .toList();

    EntityView subject = entities.apply(edge.subject());
    EntityView object = entities.apply(edge.object());
    return new FactView(
        subject.name(),
        edge.subject().type().isEmpty() ? null : subject.type(),
        edge.predicate(),
        object.mentions() == 0 ? best.object() : object.name(),
        edge.object().type().isEmpty() ? null : object.type(),
        best.confidence(),
        best.origin(),
        sources);
  }
}
