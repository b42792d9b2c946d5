package dev.hopline.graph;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Fact;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Page;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Snapshot;
import dev.hopline.store.GraphReader;
import dev.hopline.store.GraphReader.Match;
import dev.hopline.store.GraphReader.Triple;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The queries on one tenant's graph within one scope. For one thread, and valid only inside {@link
 * Graphs#read}. It reads an index snapshot and a SQL transaction that starts later, so the
 * transaction may hold writes that the snapshot lacks.
 */
@Internal
public final class Graph {
  /** An entity's name or alias, and optionally the type that picks one of several namesakes. */
  public record Name(String text, @Nullable String type) {}

  /**
   * The subgraph around an entity.
   *
   * @param truncated whether there were more facts than the limit
   * @param related the entities that are named in the same passages, strongest first
   */
  public record Neighbourhood(
      List<EntityView> entities,
      List<FactView> facts,
      boolean truncated,
      List<RelatedEntity> related) {
    /** One without related entities. */
    public Neighbourhood(List<EntityView> entities, List<FactView> facts, boolean truncated) {
      this(entities, facts, truncated, List.of());
    }
  }

  /**
   * The result of a path search. It is {@code truncated} if the search gave up before it could rule
   * a path out.
   */
  public record Route(boolean found, List<FactView> facts, boolean truncated) {}

  private final GraphReader reader;
  private final Snapshot snapshot;
  private final Nodes nodes;
  private final Facts facts;

  Graph(GraphReader reader, Snapshot snapshot, Resolution resolution) {
    this.reader = reader;
    this.snapshot = snapshot;
    this.nodes = new Nodes(reader, new Resolver(snapshot.postings(), resolution), resolution);
    this.facts = new Facts(reader, nodes);
  }

  /** The entities whose names hold the text, with the one of exactly that name or alias first. */
  public List<EntityView> entities(String text) {
    return new NearNames(snapshot.postings(), nodes).matching(text);
  }

  /** The facts that match a pattern, in which a null part is a wildcard. */
  public Page<FactView> facts(
      @Nullable String subject,
      @Nullable String predicate,
      @Nullable String object,
      @Nullable String cursor,
      int limit) {
    Match match =
        new Match(
            subject == null ? null : Names.key(subject),
            predicate == null ? null : Names.predicate(predicate),
            object == null ? null : Names.key(object));
    List<Facts.Group> groups =
        facts.find(match, cursor == null ? null : tripleOf(cursor), limit + 1);
    Page<Facts.Group> page = Page.of(groups, limit, group -> cursorOf(group.keys()));
    List<FactView> views = new ArrayList<>();
    for (Facts.Group group : page.items()) {
      group.edges().forEach((edge, rows) -> views.add(facts.view(edge, rows, nodes::view)));
    }
    return new Page<>(views, page.nextCursor());
  }

  private static String cursorOf(Triple keys) {
    return String.join("\t", keys.subject(), keys.predicate(), keys.object());
  }

  private static Triple tripleOf(String cursor) {
    String[] parts = cursor.split("\t", -1);
    if (parts.length != 3) {
      throw HoplineException.invalid("cursor must be the nextCursor of the page before.");
    }
    return new Triple(parts[0], parts[1], parts[2]);
  }

  /**
   * Up to {@code limit} facts around an entity, nearest first, with the entities that they join.
   */
  public Neighbourhood neighbours(Name entity, int depth, Direction direction, int limit) {
    Set<Node> centre = find(entity);
    Set<Node> reached = new LinkedHashSet<>(centre);
    Set<Edge> edges = new LinkedHashSet<>();
    List<Node> frontier = List.copyOf(reached);
    boolean whole = true;
    for (int step = 0; step < depth && whole; step++) {
      List<Node> next = new ArrayList<>();
      for (Node node : frontier) {
        Predicate<Edge> take =
            edge -> {
              if (edges.size() == limit) {
                return edges.contains(edge);
              }
              if (edges.add(edge)
                  && reached.add(edge.otherEnd(node))
                  && !nodes.isValue(edge.otherEnd(node))) {
                next.add(edge.otherEnd(node));
              }
              return true;
            };
        whole = whole && direction.follow(facts, node, take);
      }
      frontier = next;
    }
    return new Neighbourhood(
        reached.stream().map(nodes::view).filter(view -> view.mentions() > 0).toList(),
        edges.stream().map(facts::view).toList(),
        !whole,
        new Passages(snapshot, nodes).related(centre));
  }

  /** The passages that name an entity by any of its names, those of its own page first. */
  public Page<MentionView> mentions(Name entity, int offset, int limit) {
    return new Passages(snapshot, nodes).mentions(find(entity), offset, limit);
  }

  /** What the facts say to a question; empty if they say nothing, or a search would do better. */
  public Optional<FactAnswer> answer(FactQuestion question) {
    return new FactLookup(reader, snapshot, nodes, facts, question).answer();
  }

  public Route path(Name from, Name to, int maxDepth, boolean directed) {
    PathSearch search = new PathSearch(facts, nodes, find(from), find(to), directed);
    Optional<List<Edge>> path = search.find(maxDepth);
    return new Route(
        path.isPresent(),
        path.orElse(List.of()).stream().map(facts::view).toList(),
        search.gaveUp());
  }

  /** The chunk with this id and its facts; empty if it is not in the snapshot. */
  public Optional<IndexedChunk> chunk(String chunkId) {
    return snapshot.postings().slotOf(chunkId).stream().mapToObj(snapshot::load).findFirst();
  }

  /** A warning that suggests similar names, if no entity has this name or alias. */
  public Optional<String> warningIfUnknown(String name) {
    boolean known =
        !nodes.named(Names.key(name)).isEmpty() || hasFacts(new Node(Names.key(name), ""));
    return known
        ? Optional.empty()
        : Optional.of(new NearNames(snapshot.postings(), nodes).unknown(name).detail());
  }

  /**
   * The nodes of that name; throws if there are none. A common word or a value is found only if it
   * is an end of a fact.
   */
  private Set<Node> find(Name name) {
    Set<Node> found = new LinkedHashSet<>();
    nodes
        .named(Names.key(name.text()))
        .forEach(
            (node, entity) -> {
              boolean ofType =
                  name.type() == null || name.type().equalsIgnoreCase(entity.view().type());
              if (ofType && (!entity.commonWord() || hasFacts(node))) {
                found.add(node);
              }
            });
    Node value = new Node(Names.key(name.text()), "");
    if (found.isEmpty() && name.type() == null && hasFacts(value)) {
      found.add(value);
    }
    if (found.isEmpty()) {
      throw new NearNames(snapshot.postings(), nodes).unknown(name.text());
    }
    return found;
  }

  private boolean hasFacts(Node node) {
    return !Direction.BOTH.follow(facts, node, edge -> false);
  }

  GraphStats stats() {
    return Statistics.of(reader, nodes, facts);
  }

  /** Every entity, most mentioned first. */
  List<EntityView> allEntities() {
    return nodes.describeAll(mention -> {}).values().stream()
        .filter(entity -> !entity.commonWord())
        .map(EntityDescription::view)
        .sorted(EntityView.MOST_MENTIONED)
        .toList();
  }

  List<Community> communities() {
    return new Communities(reader, nodes, facts).find();
  }

  /** Writes every entity and then every fact, and returns the writer. */
  GraphWriter export(GraphWriter writer) {
    Map<Node, EntityDescription> described = nodes.describeAll(mention -> {});
    Map<Node, EntityView> views = new TreeMap<>();
    described.forEach(
        (node, entity) -> {
          if (!entity.commonWord()) {
            views.put(node, entity.view());
          }
        });
    facts.each(new Match(null, null, null), null, group -> addEnds(group, described, views));
    views.forEach((node, entity) -> writer.entity(node.id(), entity));
    facts.each(
        new Match(null, null, null),
        null,
        group -> {
          group
              .edges()
              .forEach(
                  (edge, rows) -> {
                    FactView fact = facts.view(edge, rows, node -> requireNonNull(views.get(node)));
                    writer.fact(edge.subject().id(), edge.object().id(), fact);
                  });
          return true;
        });
    writer.finish();
    return writer;
  }

  /** Values and common words are no entities, but each end of an exported edge needs a node. */
  private static boolean addEnds(
      Facts.Group group, Map<Node, EntityDescription> described, Map<Node, EntityView> views) {
    group
        .edges()
        .forEach(
            (edge, rows) -> {
              Fact stated = rows.get(0).fact();
              views.computeIfAbsent(
                  edge.subject(), node -> viewOrValue(described.get(node), stated.subject()));
              views.computeIfAbsent(
                  edge.object(), node -> viewOrValue(described.get(node), stated.object()));
            });
    return true;
  }

  private static EntityView viewOrValue(@Nullable EntityDescription description, String written) {
    return description == null ? EntityView.ofValue(written) : description.view();
  }
}
