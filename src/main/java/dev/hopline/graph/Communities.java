package dev.hopline.graph;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Mention;
import dev.hopline.core.Problem;
import dev.hopline.core.SourcedFact;
import dev.hopline.store.GraphReader;
import dev.hopline.store.GraphReader.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;

/**
 * Detects communities in the graph in scope with the Leiden algorithm. Rules find few facts, so
 * entities are also joined to the documents that mention them. Nodes are numbered by name and the
 * random seed is fixed, so the same documents always give the same communities.
 */
final class Communities {
  private static final long SEED = 1;
  private static final int ITERATIONS = 4;

  /**
   * The resolution parameter of modularity. At 1, a document and its own title tend to split off as
   * a community.
   */
  private static final double RESOLUTION = 0.6;

  private static final double FACT_WEIGHT = 2;
  private static final double SUBJECT_WEIGHT = 1.5;
  private static final int ENTITIES_LISTED = 100;
  private static final int DOCUMENTS_LISTED = 50;
  private static final int PASSAGES = 3;

  /**
   * The heap allowed for each mention, with a margin for other requests. It bounds the size of the
   * graph.
   */
  private static final int BYTES_A_MENTION = 350;

  /** Where an entity is mentioned. The entities of a chunk share these, to save memory. */
  private record Spot(Mention.Role role, Place place) {}

  private final Map<Spot, Spot> spots = new HashMap<>();
  private long room = Runtime.getRuntime().maxMemory() / BYTES_A_MENTION;
  private final GraphReader reader;
  private final Map<Node, List<Spot>> mentions = new TreeMap<>();
  private final Map<Node, EntityDescription> views;
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final WeightedEdges edges = new WeightedEdges();

  Communities(GraphReader reader, Nodes nodes, Facts facts) {
    this.reader = reader;
    this.views = nodes.describeAll(this::addMention);
    mentions.keySet().removeIf(node -> requireNonNull(views.get(node)).commonWord());
    mentions.keySet().forEach(node -> numbers.put(node, numbers.size()));
    facts.each(new GraphReader.Match(null, null, null), null, this::addFacts);
  }

  private void addMention(Nodes.Located mention) {
    if (--room < 0) {
      throw new HoplineException(
          Problem.LIMIT_EXCEEDED,
          "The graph is too large to find its communities within the server's heap."
              + " Narrow it with filter or prefix, or raise -Xmx.");
    }
    Spot spot = spots.computeIfAbsent(new Spot(mention.role(), mention.place()), first -> first);
    mentions.computeIfAbsent(mention.node(), node -> new ArrayList<>(2)).add(spot);
  }

  private boolean addFacts(Facts.Group group) {
    for (Edge edge : group.edges().keySet()) {
      Integer subject = numbers.get(edge.subject());
      Integer object = numbers.get(edge.object());
      if (subject != null && object != null) {
        edges.add(subject, object, FACT_WEIGHT);
      }
    }
    return true;
  }

  /** Largest first. */
  List<Community> find() {
    int nodeCount = addDocuments();
    if (edges.isEmpty()) {
      return List.of();
    }
    Network network = edges.toNetwork(nodeCount);
    double resolution = RESOLUTION / (2 * network.getTotalEdgeWeight());
    LeidenAlgorithm leiden =
        new LeidenAlgorithm(
            resolution, ITERATIONS, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(SEED));
    Clustering clusters = leiden.findClustering(network);
    // One entity and one document are no community; they join their closest neighbour.
    leiden.removeSmallClustersBasedOnNNodes(network, clusters, 3);
    Map<Integer, List<Node>> members = new LinkedHashMap<>();
    for (Node node : mentions.keySet()) {
      int cluster = clusters.getCluster(requireNonNull(numbers.get(node)));
      members.computeIfAbsent(cluster, any -> new ArrayList<>()).add(node);
    }
    List<Community> communities = new ArrayList<>();
    members.values().stream()
        .sorted(Comparator.comparingInt(list -> -list.size()))
        .forEach(list -> communities.add(describe(communities.size(), list)));
    return communities;
  }

  /** Adds a node for each document, and returns the number of all nodes. */
  private int addDocuments() {
    Map<Long, Integer> documents = new HashMap<>();
    mentions.values().stream()
        .flatMap(List::stream)
        .map(mention -> mention.place().document())
        .distinct()
        .sorted(Comparator.comparing(reader::documentId))
        .forEach(document -> documents.put(document, numbers.size() + documents.size()));
    mentions.forEach(
        (node, located) -> {
          Map<Long, Double> weights = documentWeights(located);
          weights.forEach(
              (document, weight) ->
                  edges.add(
                      requireNonNull(numbers.get(node)),
                      requireNonNull(documents.get(document)),
                      weight / Math.sqrt(weights.size())));
        });
    return numbers.size() + documents.size();
  }

  private static Map<Long, Double> documentWeights(List<Spot> mentions) {
    Map<Long, Double> weights = new HashMap<>();
    for (Spot mention : mentions) {
      double weight = mention.role() == Mention.Role.SUBJECT ? SUBJECT_WEIGHT : 1;
      weights.merge(mention.place().document(), weight, Math::max);
    }
    return weights;
  }

  private Community describe(int id, List<Node> members) {
    Map<Node, Double> centrality = new HashMap<>();
    Map<String, Double> documents = new HashMap<>();
    Map<Place, Double> chunks = new HashMap<>();
    for (Node node : members) {
      List<Spot> located = requireNonNull(mentions.get(node));
      // A long page has its title on every chunk, which does not make the title central.
      long named = located.stream().filter(spot -> spot.role() != Mention.Role.SUBJECT).count();
      double weight = Math.log(2.0 + named) * documentWeights(located).size();
      centrality.put(node, weight);
      documentWeights(located)
          .forEach(
              (document, share) ->
                  documents.merge(reader.documentId(document), share * weight, Double::sum));
      located.stream()
          .map(Spot::place)
          .distinct()
          .forEach(place -> chunks.merge(place, weight, Double::sum));
    }
    List<String> names =
        TopEntries.of(centrality, ENTITIES_LISTED).keySet().stream()
            .map(node -> requireNonNull(views.get(node)).view().name())
            .toList();
    List<String> leading = List.copyOf(TopEntries.of(documents, DOCUMENTS_LISTED).keySet());
    List<SourcedFact.Source> passages =
        leading.stream().limit(PASSAGES).map(document -> bestChunk(document, chunks)).toList();
    return new Community(id, members.size(), names, leading, passages);
  }

  private SourcedFact.Source bestChunk(String documentId, Map<Place, Double> chunks) {
    return chunks.entrySet().stream()
        .filter(chunk -> reader.documentId(chunk.getKey().document()).equals(documentId))
        .max(
            Map.Entry.<Place, Double>comparingByValue()
                .thenComparing(chunk -> reader.source(chunk.getKey()).chunkId()))
        .map(chunk -> reader.source(chunk.getKey()))
        .orElseThrow();
  }
}
