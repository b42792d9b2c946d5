package dev.hopline.graph;

import static dev.hopline.graph.GraphCalls.call;
import static dev.hopline.graph.GraphCalls.graph;
import static dev.hopline.graph.GraphCalls.names;
import static dev.hopline.graph.GraphCalls.stating;
import static dev.hopline.graph.GraphCalls.withEntity;
import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.Client.triples;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.model.Tokens;
import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class GraphQueriesTest {
  private static final Client TENANT = TestServer.newTenant();

  @BeforeAll
  static void load() {
    TENANT.ingest(
        withEntity(stating("a", "Ada|works at|Acme", "Bo|works at|Acme"), "Ada", "Person"),
        stating("b", "ADA|WORKS_AT|acme", "Acme|is based in|Köln"),
        withEntity(stating("secret", "Köln|hosts|Vault"), "Acme", "Organization", "Nightjar")
            .set("metadata", json("secret", true)));
  }

  @Test
  void statsCountEachEntityAndFactOnce() {
    JsonNode stats = graph(TENANT, "stats");
    assertThat(stats.path("entities").asInt()).isEqualTo(5);
    assertThat(stats.path("facts").asInt()).isEqualTo(4);
    assertThat(stats.path("averageDegree").asDouble()).isEqualTo(1.6);
    assertThat(stats.at("/mostConnected/0"))
        .isEqualTo(json("name", "Acme", "type", "Organization", "degree", 3));
    assertThat(stats.at("/predicates/works at").asInt()).isEqualTo(2);
  }

  @Test
  void entitiesAreFoundByPartOfANameByAliasAndByType() {
    assertThat(names(TENANT, "q", "KOL")).containsExactly("Köln");
    assertThat(names(TENANT, "q", "nightjar")).containsExactly("Acme");
    assertThat(names(TENANT, "type", "organization")).containsExactly("Acme");
    assertThat(names(TENANT)).hasSize(5).startsWith("Acme");
  }

  @Test
  void patternsTakeWildcardsListEverySourceAndPage() {
    JsonNode facts = graph(TENANT, "facts", "subject", "ada", "object", "Nightjar").path("items");
    assertThat(each(facts.at("/0/sources"), "documentId")).containsExactly("a", "b");
    assertThat(graph(TENANT, "facts", "predicate", "worksAt").path("items")).hasSize(2);
    List<String> paged = new ArrayList<>();
    String cursor = "";
    do {
      JsonNode page = graph(TENANT, "facts", "limit", 1, "cursor", cursor);
      paged.addAll(triples(page.path("items")));
      cursor = page.path("nextCursor").asText();
    } while (!cursor.isEmpty());
    assertThat(paged).hasSize(4).isEqualTo(triples(graph(TENANT, "facts").path("items")));
  }

  @Test
  void neighboursFollowDepthAndDirection() {
    assertThat(
            triples(graph(TENANT, "neighbors", "entity", "acme", "direction", "out").path("facts")))
        .containsExactly("Acme | is based in | Köln");
    JsonNode inward = graph(TENANT, "neighbors", "entity", "Köln", "direction", "in", "depth", 2);
    assertThat(inward.path("entities")).hasSize(4);
    assertThat(inward.path("truncated").asBoolean()).isFalse();
  }

  @Test
  void pathsAreShortestAndRespectDirectionAndDepth() {
    assertThat(
            each(
                graph(TENANT, "path", "from", "Bo", "to", "Vault", "directed", true).path("facts"),
                "predicate"))
        .containsExactly("works at", "is based in", "hosts");
    assertThat(graph(TENANT, "path", "from", "Bo", "to", "Ada").path("facts")).hasSize(2);
    assertThat(
            graph(TENANT, "path", "from", "Bo", "to", "Ada", "directed", true)
                .path("found")
                .asBoolean())
        .isFalse();
    assertThat(
            graph(TENANT, "path", "from", "Bo", "to", "Vault", "maxDepth", 2)
                .path("found")
                .asBoolean())
        .isFalse();
  }

  @Test
  void inRandomGraphsAPathIsAsShortAsBreadthFirstSearchFinds() {
    Random random = new Random(11);
    int size = 30;
    boolean[][] joined = new boolean[size][size];
    List<String> facts = new ArrayList<>();
    for (int edge = 0; edge < 2 * size; edge++) {
      int from = edge % size;
      int to = (from + 1 + random.nextInt(size - 1)) % size;
      joined[from][to] = true;
      facts.add("n" + from + "|leads to|n" + to);
    }
    Client tenant = TestServer.newTenant();
    tenant.ingest(stating("g", facts.toArray(String[]::new)));
    Map<Integer, Integer> distances = new HashMap<>(Map.of(0, 0));
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(0)); !queue.isEmpty(); queue.remove()) {
      for (int to = 0; to < size; to++) {
        if (joined[queue.element()][to]
            && distances.putIfAbsent(to, distances.get(queue.element()) + 1) == null) {
          queue.add(to);
        }
      }
    }
    for (int to = 0; to < size; to++) {
      JsonNode path =
          graph(tenant, "path", "from", "n0", "to", "n" + to, "directed", true, "maxDepth", 10);
      assertThat(path.path("found").asBoolean() ? path.path("facts").size() : -1)
          .isEqualTo(distances.getOrDefault(to, -1));
    }
  }

  @Test
  void noRouteShowsAFactAliasOrPathOfAFilteredOutDocument() {
    String open = json("secret", json("$exists", false)).toString();
    for (String route : List.of("stats", "entities", "facts", "communities", "export")) {
      assertThat(call(TENANT, route, "filter", open).expect(200).body())
          .contains("Acme")
          .doesNotContain("Vault", "Nightjar", "secret", "Organization");
    }
    assertThat(call(TENANT, "neighbors", "entity", "Köln", "filter", open).body())
        .contains("Acme")
        .doesNotContain("Vault");
    call(TENANT, "neighbors", "entity", "Nightjar", "filter", open).problem(404);
    assertThat(call(TENANT, "path", "from", "Ada", "to", "Vaults", "filter", open).problem(404))
        .doesNotContain("\"Vault\"");
    assertThat(names(TENANT, "prefix", "a")).containsExactlyInAnyOrder("Ada", "Bo", "Acme");
  }

  @Test
  void anUnknownEntityIsA404ThatSuggestsNearNames() {
    assertThat(call(TENANT, "neighbors", "entity", "Acmee").problem(404))
        .contains("Did you mean \"Acme\"");
    call(TENANT, "neighbors", "entity", "?").problem(404);
  }

  @Test
  void besideAHubOfTenThousandEdgesRepliesStayBounded() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        stating(
            "hub",
            IntStream.range(0, 10_000)
                .mapToObj(i -> "part" + i + "|fits|Hub")
                .toArray(String[]::new)));
    JsonNode near = graph(tenant, "neighbors", "entity", "Hub", "depth", 2);
    assertThat(near.path("facts")).hasSize(200);
    assertThat(near.path("truncated").asBoolean()).isTrue();
    assertThat(graph(tenant, "path", "from", "part1", "to", "part9999").path("facts")).hasSize(2);
    JsonNode context =
        tenant.post("context", json("query", "some text on Hub", "maxTokens", 100)).ok();
    assertThat(Tokens.count(context.path("context").asText())).isBetween(1, 100);
  }

  @Test
  void communitiesAreStableFollowChangesAndOutlineAGlobalQuestion() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc("a1", "# Rowing\n\nAda Quill coaches Bo Finch and Cy Young."),
        doc("a2", "# Bo Finch\n\nBo Finch races Cy Young and Ada Quill."),
        doc("b1", "# Baking\n\nDee Moss teaches Eli Stone."),
        doc("b2", "# Eli Stone\n\nEli Stone helps Dee Moss."));
    JsonNode communities = graph(tenant, "communities").path("items");
    assertThat(each(communities, "size")).containsExactly("4", "3");
    assertThat(communities.at("/1/documents").toString()).contains("b1", "b2").doesNotContain("a1");
    JsonNode outline = tenant.ask("What are the main themes?", "scope", "global");
    assertThat(outline.path("answer").asText()).contains("Bo Finch", "Dee Moss");
    assertThat(outline.path("citations")).hasSize(2);
    assertThat(tenant.ask("Themes?", "scope", "global", "prefix", "b").toString())
        .doesNotContain("Finch");
    tenant.delete("documents?prefix=a").ok();
    assertThat(each(graph(tenant, "communities").path("items"), "size")).containsExactly("3");
  }

  @Test
  void aSearchByPartOfANameKeepsToTheScope() {
    assertThat(names(TENANT, "q", "aul")).containsExactly("Vault");
    assertThat(names(TENANT, "q", "aul", "prefix", "a")).isEmpty();
  }

  /** A prefix makes the server read every row, where it otherwise lets the database count. */
  @Test
  void theStatsOfTheWholeGraphAreThoseOfAPrefixThatHoldsEverything() {
    Random random = new Random(19);
    Client whole = TestServer.newTenant();
    List<String> names =
        List.of("Ada", "Brook", "Cedar", "Delta", "Elm", "Fjord", "Mercury", "Gale Hill");
    Supplier<String> name = () -> names.get(random.nextInt(names.size()));
    List<ObjectNode> documents = new ArrayList<>();
    for (int at = 0; at < 20; at++) {
      documents.add(
          stating(
              "d/" + at, name.get() + "|knows|" + name.get(), name.get() + "|likes|" + name.get()));
    }
    documents.add(withEntity(stating("d/planet", "Mercury|orbits|Sun"), "Mercury", "planet"));
    documents.add(
        withEntity(stating("d/metal", "Mercury|poisons|Ada"), "Mercury", "metal", "Quicksilver"));
    documents.add(
        doc(
            "d/pump",
            "# Pump Seven\n\nLocation: Gale Hill\nPressure: 12 bar\n\nWater flows. The water is cold."));
    whole.ingest(documents);
    whole.post("graph/merges", json("into", "Elm", "names", List.of("Cedar"))).expect(201);

    JsonNode stats = graph(whole, "stats");
    assertThat(stats.path("facts").asInt()).isGreaterThan(25);
    assertThat(stats).isEqualTo(graph(whole, "stats", "prefix", "d/"));
  }
}
