package dev.hopline.app;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a tenant has been through, it ends up like one that imported only what survives. */
@Tag("slow")
class RandomHistoryTest {
  private static final List<String> NAMES =
      List.of(
          "Ada Quill",
          "Quill",
          "Bo Finch",
          "Acme Works",
          "AW",
          "Acme Works (AW)",
          "Lisbon",
          "Nightjar");
  private static final List<String> VERBS =
      List.of("owns", "works at", "visited", "was founded by");
  private static final int STEPS = 120;

  /** What one tenant should hold. */
  private record Expected(
      String id,
      Map<String, ObjectNode> documents,
      Map<String, JsonNode> rules,
      List<String> jobs) {}

  @TempDir Path data;
  private Random random;
  private TestServer server;

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itHasTheSameDocumentsGraphAndKeywordResults(long seed) {
    random = new Random(seed);
    server = new TestServer(data);
    List<Expected> tenants =
        Stream.generate(
                () ->
                    new Expected(
                        server.admin().newTenant().tenant(),
                        new TreeMap<>(),
                        new LinkedHashMap<>(),
                        new ArrayList<>()))
            .limit(3)
            .toList();
    for (int step = 1; step <= STEPS; step++) {
      act(pick(tenants));
      if (random.nextInt(STEPS / 2) == 0 || step == STEPS / 2) {
        server.close();
        server = new TestServer(data);
      }
    }
    tenants.forEach(this::compareWithAFreshImport);
  }

  private void act(Expected expected) {
    Client tenant = server.admin().in(expected.id());
    String id = pick(List.of("a/", "ab/", "b/")) + random.nextInt(4);
    switch (random.nextInt(12)) {
      case 0 ->
          tenant
              .delete("documents/" + id)
              .expect(expected.documents().remove(id) == null ? 404 : 200);
      case 1 -> {
        String prefix = id.substring(0, 2);
        int before = expected.documents().size();
        expected.documents().keySet().removeIf(other -> other.startsWith(prefix));
        assertThat(tenant.delete("documents?prefix=" + prefix).ok().path("deleted").asInt())
            .isEqualTo(before - expected.documents().size());
      }
      case 2 -> addRule(tenant, expected);
      case 3 ->
          expected.rules().keySet().stream()
              .findFirst()
              .ifPresent(rule -> undo(tenant, expected, rule));
      case 4 -> tenant.search(pick(NAMES));
      case 5 ->
          expected.jobs().add(tenant.post("reindex", "").expect(202).json().path("id").asText());
      default -> put(tenant, expected, id);
    }
  }

  private void put(Client tenant, Expected expected, String id) {
    ObjectNode old = expected.documents().get(id);
    List<String> sections =
        old == null
            ? Stream.generate(this::section)
                .limit(1 + random.nextInt(3))
                .collect(Collectors.toCollection(ArrayList::new))
            : new ArrayList<>(List.of(old.path("text").asText().split("\n\n(?=#)", -1)));
    sections.set(random.nextInt(sections.size()), section());
    ObjectNode document =
        doc(id, String.join("\n\n", sections), "metadata", json("group", random.nextInt(2)));
    expected.documents().put(id, document);
    expected.jobs().add(tenant.submit(List.of(document)));
  }

  private String section() {
    return Stream.generate(() -> pick(NAMES) + " " + pick(VERBS) + " " + pick(NAMES) + ".")
        .limit(1 + random.nextInt(20))
        .collect(Collectors.joining(" ", "## Part " + random.nextInt(9) + "\n\n", ""));
  }

  private void addRule(Client tenant, Expected expected) {
    JsonNode rule = json("into", pick(NAMES), "names", List.of(pick(NAMES), "Owl"));
    expected
        .rules()
        .put(tenant.post("graph/merges", rule).expect(201).json().path("id").asText(), rule);
  }

  private static void undo(Client tenant, Expected expected, String rule) {
    tenant.delete("graph/merges/" + rule).expect(204);
    expected.rules().remove(rule);
  }

  private void compareWithAFreshImport(Expected expected) {
    Client lived = server.admin().in(expected.id());
    expected.jobs().forEach(lived::awaitJob);
    Client fresh = server.admin().newTenant();
    if (!expected.documents().isEmpty()) {
      fresh.ingest(List.copyOf(expected.documents().values()));
    }
    expected.rules().values().forEach(rule -> fresh.post("graph/merges", rule).expect(201));
    assertThat(lived.documentIds()).containsExactlyElementsOf(expected.documents().keySet());
    assertThat(observed(lived)).isEqualTo(observed(fresh));
  }

  private static List<JsonNode> observed(Client tenant) {
    List<JsonNode> seen = new ArrayList<>(List.of(tenant.counts()));
    for (String id : tenant.documentIds()) {
      seen.add(
          ((ObjectNode) tenant.get("documents/" + id + "?include=chunks").ok())
              .without("updatedAt"));
    }
    Stream.of("export", "stats", "communities")
        .forEach(route -> seen.add(tenant.get("graph/" + route).ok()));
    for (String name : NAMES) {
      seen.add(tenant.search(name + " owns", "mode", "keyword", "topK", 200).path("hits"));
      seen.add(
          tenant
              .search(name, "mode", "keyword", "topK", 200, "filter", json("group", 1))
              .path("hits"));
    }
    return seen;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
