package dev.hopline.graph;

import static dev.hopline.graph.GraphCalls.around;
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
import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EntityResolutionTest {
  private final Client tenant = TestServer.newTenant();

  private String addRule(JsonNode rule) {
    return "graph/merges/"
        + tenant.post("graph/merges", rule).expect(201).json().path("id").asText();
  }

  @Test
  void anAcronymJoinsDocumentsInSearchTooAndGoesWithTheLastDocumentThatDefinedIt() {
    tenant.ingest(
        doc("grant", "the reef survey was paid for by the OSF."),
        doc("office", "the Ocean Science Fund keeps its office in Bergen."),
        doc("glossary", "see the Ocean Science Fund (OSF)."));
    String question = "where is the sponsor of the reef survey?";
    assertThat(names(tenant, "q", "osf")).containsExactly("Ocean Science Fund");
    assertThat(hopTo("office", question)).isEqualTo("OSF");
    tenant.delete("documents/glossary").ok();
    assertThat(names(tenant, "q", "osf")).containsExactly("OSF");
    assertThat(hopTo("office", question)).isEmpty();
  }

  private String hopTo(String documentId, String question) {
    JsonNode hits = tenant.search(question).path("hits");
    return hits.path(each(hits, "documentId").indexOf(documentId)).at("/via/0/entity").asText();
  }

  @Test
  void aShortNameIsLinkedOnlyWhileItCanMeanOneEntity() {
    tenant.ingest(stating("a", "Marie Curie|found|radium"), stating("b", "Curie|won|a prize"));
    assertThat(around(tenant, "marie curie")).contains("Marie Curie | won | a prize");
    tenant.ingest(stating("c", "Pierre Curie|taught|physics"));
    assertThat(around(tenant, "Marie Curie")).containsExactly("Marie Curie | found | radium");
  }

  @Test
  void initialsWithStopsAndARepeatedLabelAreTheNameItself() {
    tenant.ingest(
        doc("a", "we ship to the U.K. daily, and write in Kotlin Kotlin, far from Bora Bora."),
        doc("b", "orders from the UK are checked in Kotlin."));
    assertThat(names(tenant)).contains("UK", "Kotlin", "Bora Bora");
    assertThat(names(tenant)).doesNotContain("U.K.", "Kotlin Kotlin");
    assertThat(graph(tenant, "mentions", "entity", "U.K.").path("items")).hasSize(2);
  }

  @Test
  void aPlaceIsNotTakenForTheShortNameOfSomethingElse() {
    tenant.ingest(
        doc("a", "He plays for Sporting Lisbon, not East Germany."),
        doc("b", "We met in Lisbon, then left Germany."));
    assertThat(names(tenant)).contains("Lisbon", "Sporting Lisbon", "Germany", "East Germany");
  }

  @Test
  void aFactStatedUnderTwoNamesIsOneFactWithBothSources() {
    tenant.ingest(
        withEntity(stating("a", "Acme Group|makes|anvils"), "Acme Group", null, "AG"),
        stating("b", "AG|makes|anvils"));
    for (JsonNode facts :
        List.of(
            graph(tenant, "facts").path("items"),
            graph(tenant, "facts", "subject", "AG").path("items"))) {
      assertThat(triples(facts)).containsExactly("Acme Group | makes | anvils");
      assertThat(facts.at("/0/sources")).hasSize(2);
    }
  }

  @Test
  void namesakesOfDifferentTypesStayApartAndTheRightOneRanksFirst() {
    tenant.ingest(
        withEntity(stating("planet", "Mercury|orbits|Sun"), "Mercury", "Planet")
            .put("text", "Mercury orbits close to the Sun."),
        withEntity(stating("metal", "Mercury|fills|thermometers"), "Mercury", "Element")
            .put("text", "Mercury is the liquid that fills thermometers."));
    assertThat(each(graph(tenant, "entities", "q", "mercury").path("items"), "type"))
        .containsExactly("Element", "Planet");
    assertThat(graph(tenant, "path", "from", "Sun", "to", "thermometers").path("found").asBoolean())
        .isFalse();
    JsonNode facts =
        graph(tenant, "neighbors", "entity", "Mercury", "type", "planet").path("facts");
    assertThat(facts.findValuesAsText("documentId")).containsExactly("planet");
    JsonNode found = tenant.search("What does Mercury orbit?");
    assertThat(found.at("/hits/0/documentId").asText()).isEqualTo("planet");
    assertThat(found.findValuesAsText("fromDocumentId")).isEmpty();
  }

  @Test
  void aMergeSurvivesReingestionReachesSearchAndCanBeUndone() {
    JsonNode[] documents = {
      doc("a", "the ledger runs on Big Blue."), doc("b", "we pay Armonk Machines every May.")
    };
    tenant.ingest(documents);
    JsonNode before = graph(tenant, "export");
    String rule = addRule(json("into", "Armonk Machines", "names", List.of("big blue")));
    tenant.delete("documents/a").ok();
    tenant.ingest(documents);
    assertThat(graph(tenant, "entities").at("/items/0/aliases/0").asText()).isEqualTo("Big Blue");
    assertThat(hopTo("b", "what does the ledger run on?")).isEqualTo("Big Blue");
    assertThat(graph(tenant, "merges").path("items")).hasSize(1);
    tenant.delete(rule).expect(204);
    assertThat(graph(tenant, "export")).isEqualTo(before);
    tenant.delete(rule).problem(404);
  }

  @Test
  void namesCanBeKeptApartAndResolutionTurnedOff() {
    tenant.ingest(stating("a", "Marie Curie|found|radium"), stating("b", "curie|measures|decay"));
    String rule = addRule(json("keepApart", List.of("Curie", "Marie Curie")));
    assertThat(around(tenant, "Marie Curie")).hasSize(1);
    assertThat(
            tenant
                .post("graph/merges", json("into", "Curie", "names", List.of("Marie Curie")))
                .problem(409))
        .contains("kept apart");
    tenant.delete(rule).expect(204);
    assertThat(around(tenant, "Marie Curie")).hasSize(2);
    tenant.put("", json("settings", json("entityResolution", false))).ok();
    assertThat(around(tenant, "Marie Curie")).hasSize(1);
  }

  @Test
  void aLaterMergeChoosesTheNameEvenAgainstAnEarlierOne() {
    tenant.ingest(stating("a", "Alpha|is|first", "Beta|is|second", "Gamma|is|third"));
    addRule(json("into", "Alpha", "names", List.of("Beta", "Gamma")));
    addRule(json("into", "Beta", "names", List.of("Alpha")));
    assertThat(around(tenant, "Gamma")).hasSize(3).allMatch(fact -> fact.startsWith("Beta"));
    assertThat(call(tenant, "neighbors", "entity", "Alpha").status()).isEqualTo(200);
  }

  @Test
  void noFactIsLostToAnAliasThatItsEntityDoesNotLeadBackTo() {
    String[] aliases =
        IntStream.range(0, 60).mapToObj(i -> "Alias" + (100 + i)).toArray(String[]::new);
    tenant.ingest(
        withEntity(doc("a", "one."), "Robert Smith", null, "Bob Smith"),
        withEntity(doc("b", "two."), "Bob Smith", null, "Bobby"),
        withEntity(doc("c", "three."), "Acme", null, aliases),
        stating("d", "Alice|knows|Bobby", "Alice|owns|Alias159"));
    addRule(json("keepApart", List.of("Robert Smith", "Bob Smith")));

    assertThat(around(tenant, "Alice")).hasSize(2);
    assertThat(graph(tenant, "facts").path("items")).hasSize(2);
  }
}
