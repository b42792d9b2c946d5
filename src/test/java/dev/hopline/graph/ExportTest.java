package dev.hopline.graph;

import static dev.hopline.graph.GraphCalls.call;
import static dev.hopline.graph.GraphCalls.graph;
import static dev.hopline.graph.GraphCalls.stating;
import static dev.hopline.graph.GraphCalls.withEntity;
import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** What every export format must carry, each read back in its own way. */
class ExportTest {
  private static final String AWKWARD = "O'Neil \"x\" `y` \\u0027 <b>&amp;]]>\n}); DROP 報告 🙂";
  private static final Client TENANT = TestServer.newTenant();

  @BeforeAll
  static void load() {
    ObjectNode described = stating("a", AWKWARD + "|it's `a`|Acme Works", "Mercury|orbits|Sun");
    described.withArray("entities").add(json("name", "Sun", "description", "A star."));
    TENANT.ingest(
        withEntity(described, "Mercury", "Planet"),
        withEntity(
            withEntity(stating("b", "AW|sells|Mercury"), "Mercury", "Element"),
            "Acme Works",
            "Firm",
            "AW"),
        doc("c", "Ada Quill founded Acme Works."));
  }

  private static Set<JsonNode> withoutProvenance(JsonNode export) {
    export.path("entities").forEach(entity -> ((ObjectNode) entity).remove("mentions"));
    export
        .path("facts")
        .forEach(fact -> ((ObjectNode) fact).remove(List.of("sources", "extractedBy")));
    return export.valueStream().flatMap(JsonNode::valueStream).collect(Collectors.toSet());
  }

  @Test
  void jsonRoundTripsMergesIntoAnotherTenantAndIsDeletedAsOneDocument() {
    Client other = TestServer.newTenant();
    String exported = call(TENANT, "export").expect(200).body();
    other.post("graph/import?documentId=in&wait=true", exported).ok();
    other.post("reindex?wait=true", "").ok();
    assertThat(withoutProvenance(graph(other, "export")))
        .isEqualTo(withoutProvenance(Client.parse(exported)));
    assertThat(other.ask("Who founded Acme Works?").path("answer").asText()).contains("Ada Quill");

    other.ingest(doc("own", "Ada Quill founded Acme Works."));
    assertThat(graph(other, "facts", "predicate", "founded").findValuesAsText("documentId"))
        .containsExactly("in", "own");
    other.delete("documents/in").ok();
    assertThat(graph(other, "stats").path("facts").asInt()).isEqualTo(1);
  }

  @Test
  void aBadImportNamesItsFault() {
    assertThat(
            TENANT
                .post("graph/import?documentId=x", "{\"facts\": [{\"subject\": \"a\"}]}")
                .problem(400))
        .contains("facts[0].predicate");
    assertThat(TENANT.post("graph/import", "{}").problem(400)).contains("documentId");
  }

  @Test
  void graphMlIsWellFormedAndNamesStayText() throws Exception {
    byte[] xml = call(TENANT, "export", "format", "graphml").expect(200).body().getBytes(UTF_8);
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml));
    JsonNode stats = graph(TENANT, "stats");
    assertThat(parsed.getElementsByTagName("node").getLength())
        .isEqualTo(stats.path("entities").asInt());
    assertThat(parsed.getElementsByTagName("edge").getLength())
        .isEqualTo(stats.path("facts").asInt());
    NodeList data = parsed.getElementsByTagName("data");
    assertThat(IntStream.range(0, data.getLength()).mapToObj(i -> data.item(i).getTextContent()))
        .contains(AWKWARD);
  }

  @Test
  void inCypherUsersTextAppearsOnlyInsideLiterals() {
    String script = call(TENANT, "export", "format", "cypher").expect(200).body();
    assertThat(script)
        .contains("IF NOT EXISTS", "UNWIND", "O\\'Neil")
        .doesNotContain("\\u0027", "CREATE (");
    String outsideLiterals = script.replaceAll("'(?:[^'\\\\]|\\\\.)*+'", "");
    assertThat(outsideLiterals).doesNotContain("Neil", "DROP", "`", "Acme");
    assertThat(outsideLiterals.split("subject: ", -1))
        .hasSize(graph(TENANT, "stats").path("facts").asInt() + 1);
  }
}
