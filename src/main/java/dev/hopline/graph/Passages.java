package dev.hopline.graph;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Page;
import dev.hopline.core.SourcedFact;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Occurrence;
import dev.hopline.index.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Finds the passages that mention an entity, and the entities that co-occur with it there. For one
 * read of the graph.
 */
final class Passages {
  /** Of a hub's passages, this many are read for its related entities. */
  private static final int MAX_READ = 500;

  /**
   * A chunk with a caller's own facts can name thousands of entities, so the names are bounded too.
   */
  private static final int MAX_NAMES_READ = 20_000;

  private static final int MAX_CANDIDATES = 100;
  private static final int MAX_RELATED = 20;
  private static final int SOURCES_LISTED = 3;

  /** A name as one chunk has it, with the hash of its type. */
  private record Spelling(String key, int type) {}

  private final Snapshot snapshot;
  private final Nodes nodes;

  Passages(Snapshot snapshot, Nodes nodes) {
    this.snapshot = snapshot;
    this.nodes = nodes;
  }

  /** The passages that name the entity: those of its own page, then by document. */
  Page<MentionView> mentions(Set<Node> entity, int offset, int limit) {
    List<String> keys = nodes.keysOf(entity.iterator().next().key());
    List<MentionView> views = new ArrayList<>();
    int next = 0;
    for (List<Occurrence> document : byDocument(entity)) {
      if (next + document.size() <= offset) {
        next += document.size();
        continue;
      }
      for (IndexedChunk chunk : inOrder(document)) {
        Optional<MentionView> view = next < offset ? Optional.empty() : viewOf(chunk, keys);
        if (view.isPresent() && views.size() == limit) {
          return new Page<>(views, String.valueOf(next));
        }
        view.ifPresent(views::add);
        next++;
      }
    }
    return new Page<>(views, null);
  }

  /**
   * The mention with its quotation. Every chunk of the entity's page has it as its subject, but a
   * chunk that does not name it is listed only if it is the first.
   */
  private static Optional<MentionView> viewOf(IndexedChunk chunk, List<String> keys) {
    String text = chunk.chunk().text();
    Optional<String> quote = Quotations.naming(text, keys).or(() -> quoteOfFactOn(keys, chunk));
    boolean byTitleAlone =
        chunk.entities().stream()
            .anyMatch(named -> named.role() == Mention.Role.SUBJECT && keys.contains(named.key()));
    if (quote.isEmpty() && byTitleAlone && chunk.position() > 0) {
      return Optional.empty();
    }
    return Optional.of(
        new MentionView(
            chunk.document().id(),
            chunk.chunk().id(),
            chunk.document().displayTitle(),
            quote.orElseGet(() -> Quotations.opening(text))));
  }

  /** The quotation of a fact whose object is the entity, for one that only front matter names. */
  private static Optional<String> quoteOfFactOn(List<String> keys, IndexedChunk chunk) {
    return chunk.facts().stream()
        .filter(fact -> keys.contains(Names.key(fact.object())))
        .flatMap(fact -> Stream.ofNullable(fact.quote()))
        .findFirst();
  }

  /**
   * The entity's occurrences by document: its own pages first, then the documents that name it
   * most.
   */
  private List<List<Occurrence>> byDocument(Set<Node> entity) {
    Map<Long, Map<Integer, Occurrence>> documents = new TreeMap<>();
    for (Node node : entity) {
      int type = node.type().isEmpty() ? 0 : Occurrence.hashOfType(node.type());
      for (String key : nodes.keysOf(node.key())) {
        for (Occurrence found :
            snapshot.postings().mentions(key, Integer.MAX_VALUE).orElseThrow()) {
          if (Occurrence.typesAgree(type, found.type())) {
            documents
                .computeIfAbsent(snapshot.identity(found.slot()).document(), any -> new HashMap<>())
                .merge(
                    found.slot(),
                    found,
                    BinaryOperator.minBy(Comparator.comparing(Occurrence::role)));
          }
        }
      }
    }
    Comparator<List<Occurrence>> strongestRole =
        Comparator.comparing(
            found -> Collections.min(found, Comparator.comparing(Occurrence::role)).role());
    return documents.values().stream()
        .map(found -> List.copyOf(found.values()))
        .sorted(strongestRole.thenComparing(found -> -found.size()))
        .toList();
  }

  private List<IndexedChunk> inOrder(List<Occurrence> document) {
    return document.stream()
        .map(found -> snapshot.load(found.slot()))
        .sorted(Comparator.comparingInt(IndexedChunk::position))
        .toList();
  }

  /**
   * The entities that share passages with this one: in most documents first, then in most passages.
   */
  List<RelatedEntity> related(Set<Node> entity) {
    Map<Spelling, Set<Integer>> bySpelling = new HashMap<>();
    Map<Integer, SourcedFact.Source> sources = new HashMap<>();
    int namesRead = 0;
    for (int slot : sample(byDocument(entity))) {
      if (namesRead >= MAX_NAMES_READ) {
        break;
      }
      IndexedChunk chunk = snapshot.load(slot);
      namesRead += chunk.entities().size();
      sources.put(slot, new SourcedFact.Source(chunk.document().id(), chunk.chunk().id()));
      for (IndexedChunk.Named named : chunk.entities()) {
        if (named.role() == Mention.Role.SUBJECT || named.role() == Mention.Role.NAMED) {
          bySpelling
              .computeIfAbsent(new Spelling(named.key(), named.type()), any -> new HashSet<>())
              .add(slot);
        }
      }
    }
    Comparator<Spelling> byName = Comparator.comparing(Spelling::key).thenComparing(Spelling::type);
    Map<Node, Set<Integer>> byNode = new HashMap<>();
    for (Spelling spelling : strongest(bySpelling, byName, MAX_CANDIDATES)) {
      nodes
          .withTypeHash(spelling.key(), spelling.type())
          .filter(node -> !entity.contains(node))
          .ifPresent(
              node ->
                  byNode
                      .computeIfAbsent(node, any -> new HashSet<>())
                      .addAll(bySpelling.get(spelling)));
    }
    return strongest(byNode, Comparator.naturalOrder(), MAX_CANDIDATES).stream()
        .filter(nodes::isListed)
        .limit(MAX_RELATED)
        .map(node -> relatedView(node, requireNonNull(byNode.get(node)), sources))
        .toList();
  }

  /**
   * Samples the passages from as many documents as possible, independently of the order of
   * ingestion.
   */
  private List<Integer> sample(List<List<Occurrence>> documents) {
    int total = documents.stream().mapToInt(List::size).sum();
    int perDocument = total <= MAX_READ ? MAX_READ : Math.max(1, MAX_READ / documents.size());
    return documents.stream()
        .limit(MAX_READ)
        .flatMap(
            document ->
                document.stream().map(Occurrence::slot).sorted(byChunkNumber()).limit(perDocument))
        .toList();
  }

  private Comparator<Integer> byChunkNumber() {
    return Comparator.comparingLong(slot -> snapshot.identity(slot).chunk());
  }

  private <K> List<K> strongest(Map<K, Set<Integer>> shared, Comparator<K> tieBreak, int limit) {
    record Strength<K>(K key, int documents, int passages) {}
    return shared.entrySet().stream()
        .map(
            entry ->
                new Strength<>(
                    entry.getKey(), documentsOf(entry.getValue()), entry.getValue().size()))
        .sorted(
            Comparator.<Strength<K>>comparingInt(Strength::documents)
                .thenComparingInt(Strength::passages)
                .reversed()
                .thenComparing(Strength::key, tieBreak))
        .limit(limit)
        .map(Strength::key)
        .toList();
  }

  private int documentsOf(Set<Integer> slots) {
    return (int)
        slots.stream().mapToLong(slot -> snapshot.identity(slot).document()).distinct().count();
  }

  private RelatedEntity relatedView(
      Node node, Set<Integer> slots, Map<Integer, SourcedFact.Source> sourceOfSlot) {
    EntityView view = nodes.view(node);
    List<SourcedFact.Source> sources =
        slots.stream()
            .sorted(byChunkNumber())
            .limit(SOURCES_LISTED)
            .map(slot -> requireNonNull(sourceOfSlot.get(slot)))
            .toList();
    return new RelatedEntity(view.name(), view.type(), documentsOf(slots), sources);
  }
}
