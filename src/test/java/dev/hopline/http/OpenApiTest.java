package dev.hopline.http;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.ApiDescription;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestServer;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenApiTest {
  private final JsonNode served =
      TestServer.shared().admin().withKey(null).get("/openapi.json").ok();

  @Test
  void itDescribesExactlyTheRoutesOfTheTableWithTheirParametersAndKeys() {
    Set<String> described = new TreeSet<>();
    for (Map.Entry<String, JsonNode> path : served.path("paths").properties()) {
      for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
        Set<String> parameters =
            operation
                .getValue()
                .path("parameters")
                .valueStream()
                .map(ApiDescription::resolve)
                .filter(parameter -> parameter.path("in").asText().equals("query"))
                .map(parameter -> parameter.path("name").asText())
                .collect(Collectors.toSet());
        described.add(
            line(
                operation.getKey(),
                path.getKey(),
                parameters,
                operation.getValue().has("security")));
      }
    }
    assertThat(TestServer.shared().routes())
        .map(
            route ->
                line(
                    route.method(),
                    route.path(),
                    route.parameters(),
                    route.access() == Route.Access.OPEN))
        .containsExactlyInAnyOrderElementsOf(described);
  }

  private static String line(String method, String path, Set<String> parameters, boolean open) {
    String braced = path.replace('<', '{').replace('>', '}');
    return method.toUpperCase(Locale.ROOT)
        + " "
        + braced
        + new TreeSet<>(parameters)
        + (open ? " open" : "");
  }

  @Test
  void everyExampleFitsItsSchema() {
    assertThat(served.findParents("examples"))
        .hasSizeGreaterThan(10)
        .allSatisfy(
            schema ->
                assertThat(ApiDescription.faults(schema, schema.at("/examples/0"))).isEmpty());
  }

  @Test
  void everyObjectInARequestOrReplyHasANameForGenerators() {
    assertThat(served.path("paths").findParents("properties")).isEmpty();
  }

  @Test
  void everyReferenceResolves() {
    assertThat(served.path("openapi").asText()).startsWith("3.1");
    assertThat(served.findParents("$ref"))
        .isNotEmpty()
        .allMatch(node -> ApiDescription.resolve(node).isObject());
  }

  @ParameterizedTest
  @CsvSource({"SearchRequest, search", "ContextRequest, context", "QueryRequest, query"})
  void everyDescribedFieldOfARetrievalIsOneThatTheServerKnows(String schema, String route) {
    ObjectNode body = json();
    served
        .at("/components/schemas/" + schema + "/properties")
        .properties()
        .forEach(field -> body.set(field.getKey(), field.getValue().get("default")));
    TestServer.newTenant().post(route, body.put("query", "a")).expect(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{\"status\": 1}", "{\"status\": \"ready\", \"extra\": 1}"})
  void aReplyThatDepartsFromItFailsTheTestThatGotIt(String body) {
    HttpHeaders headers =
        HttpHeaders.of(Map.of("Content-Type", List.of("application/json")), (name, value) -> true);
    assertThatThrownBy(() -> ApiDescription.check("GET", "/ready", new Reply(200, headers, body)))
        .isInstanceOf(AssertionError.class);
  }
}
