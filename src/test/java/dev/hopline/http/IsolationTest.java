package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestServer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Driven by the route table, so a new route is covered without anyone remembering to. */
class IsolationTest {
  private static final Client VICTIM = TestServer.newTenant();
  private static final Client NEIGHBOUR = TestServer.newTenant();
  private static final Map<String, String> VICTIMS_IDS = new HashMap<>();

  private static String revokedKey;
  private static String readKey;
  private static String writeKey;
  private static String neighboursKey;
  private static List<String> before;

  @BeforeAll
  static void furnish() {
    VICTIMS_IDS.put("<id>", "secret.md");
    VICTIMS_IDS.put(
        "{job}", VICTIM.ingest(doc("secret.md", "Nightjar owns Vault.")).path("id").asText());
    VICTIMS_IDS.put("{key}", VICTIM.post("keys", json("role", "read")).json().path("id").asText());
    JsonNode rule = json("into", "Nightjar", "names", List.of("Owl"));
    VICTIMS_IDS.put(
        "{merge}", VICTIM.post("graph/merges", rule).expect(201).json().path("id").asText());
    VICTIM.put("sources/cms", json("type", "webhook")).expect(201);
    VICTIMS_IDS.put("{name}", "cms");
    JsonNode revoked = VICTIM.post("keys", json("role", "write")).json();
    VICTIM.delete("keys/" + revoked.path("id").asText()).expect(204);
    revokedKey = revoked.path("key").asText();
    readKey = VICTIM.withNewKey("read").key();
    writeKey = VICTIM.withNewKey("write").key();
    neighboursKey = NEIGHBOUR.withNewKey("write").key();
    before = state();
  }

  @AfterAll
  static void nothingOfTheVictimsChanged() {
    assertThat(state()).isEqualTo(before);
  }

  private static List<String> state() {
    return Stream.of("", "documents", "jobs", "keys", "sources", "graph/merges")
        .map(path -> VICTIM.get(path).body())
        .toList();
  }

  static Stream<Route> guarded() {
    return TestServer.shared().routes().stream()
        .filter(route -> route.access() != Route.Access.OPEN);
  }

  static Stream<Route> ofATenant() {
    return guarded().filter(route -> route.path().contains("{tenant}"));
  }

  private static Reply call(Route route, String tenant, String key) {
    String path = route.path().replace("{tenant}", tenant).replace("{model}", tenant);
    for (Map.Entry<String, String> id : VICTIMS_IDS.entrySet()) {
      path = path.replace(id.getKey(), id.getValue());
    }
    assertThat(path).as("give the new path parameter a value here").doesNotContain("{", "<");
    return VICTIM
        .withKey(key)
        .send(route.method(), path, route.method().equals("PATCH") ? json("title", "Taken") : "");
  }

  @Test
  void onlyTheseRoutesAreOpen() {
    assertThat(TestServer.shared().routes())
        .filteredOn(route -> route.access() == Route.Access.OPEN)
        .map(Route::path)
        .containsExactlyInAnyOrder(
            "/",
            "/console/<file>",
            "/health",
            "/ready",
            "/openapi.json",
            "/v1/tenants/{tenant}/sources/{name}/events");
  }

  @ParameterizedTest
  @MethodSource("guarded")
  void noKeyAndARevokedKeyAreRefused(Route route) {
    call(route, VICTIM.tenant(), null).expect(401);
    call(route, VICTIM.tenant(), revokedKey).expect(401);
  }

  @ParameterizedTest
  @MethodSource("ofATenant")
  void anotherTenantsKeyCannotTellWhetherATenantExists(Route route) {
    assertThat(call(route, VICTIM.tenant(), neighboursKey).problem(403))
        .isEqualTo(call(route, "no-such-tenant", neighboursKey).problem(403));
  }

  @ParameterizedTest
  @MethodSource("guarded")
  void aKeyCannotExceedItsRole(Route route) {
    boolean onlyReads =
        route.method().equals("GET")
            || route.path().matches(".*/(search|context|query|mcp|completions|responses|tokens)");
    if (!onlyReads) {
      call(route, VICTIM.tenant(), readKey).problem(403);
    }
    if (route.path().matches("/v1/tenants|/metrics|.*/(keys.*|reindex)")
        || (route.path().equals(Route.TENANT) && !onlyReads)) {
      call(route, VICTIM.tenant(), writeKey).problem(403);
    }
  }

  static Stream<Route> ofAnId() {
    return ofATenant()
        .filter(route -> !route.method().equals("PUT"))
        .filter(route -> route.path().substring(Route.TENANT.length()).matches(".*[{<].*"));
  }

  @ParameterizedTest
  @MethodSource("ofAnId")
  void anotherTenantsIdsMeanNothingEvenToTheAdmin(Route route) {
    assertThat(call(route, NEIGHBOUR.tenant(), NEIGHBOUR.key()).problem(404))
        .doesNotContain("Nightjar");
  }
}
