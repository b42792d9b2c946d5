package dev.hopline.search;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.Client.triples;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Client LIBRARY = TestServer.newTenant();
  private static final List<String> MODES = List.of("graph", "hybrid", "vector", "keyword");

  @BeforeAll
  static void load() {
    LIBRARY.ingest(Samples.library());
  }

  @Test
  void theGraphFindsTheSecondHopThatHybridMissesAndSaysHow() {
    assertThat(LIBRARY.found(Samples.TWO_HOP_QUESTION, "mode", "hybrid", "topK", 2))
        .doesNotContain("people/marlow.md");
    JsonNode found = LIBRARY.search(Samples.TWO_HOP_QUESTION, "topK", 2);
    JsonNode hits = found.path("hits");
    assertThat(each(hits, "documentId")).containsExactly("books/salt.md", "people/marlow.md");
    assertThat(hits.at("/0/via")).isEmpty();
    assertThat(hits.at("/1/via/0"))
        .isEqualTo(
            json(
                "fromChunkId", hits.at("/0/chunkId"),
                "fromDocumentId", "books/salt.md",
                "entity", "Ines Marlow"));
    assertThat(triples(found.path("facts")))
        .contains("Salt Harbour | was written by | Ines Marlow", "Ines Marlow | lives in | Lisbon");
  }

  @Test
  void withNoHopsNothingIsReachedThroughTheGraph() {
    assertThat(LIBRARY.search(Samples.TWO_HOP_QUESTION, "hops", 0).findValues("via"))
        .isNotEmpty()
        .allMatch(JsonNode::isEmpty);
  }

  @Test
  void scoresFallFromAtMostOneAndMinScoreCutsOffWhatIsUnrelated() {
    for (String mode : MODES) {
      List<Double> scores =
          LIBRARY.search("salt port of Genoa", "mode", mode).findValues("score").stream()
              .map(JsonNode::asDouble)
              .toList();
      assertThat(scores).isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(scores).isNotEmpty().allMatch(score -> score >= 0 && score <= 1);
      assertThat(LIBRARY.found("quantum chromodynamics", "mode", mode, "minScore", 0.3)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "context", "query"})
  void nothingOfAFilteredOutDocumentShows(String route) {
    for (String mode : MODES) {
      ObjectNode body = json("query", Samples.TWO_HOP_QUESTION, "mode", mode);
      assertThat(LIBRARY.post(route, body.deepCopy().set("filter", json("shelf", "open"))).body())
          .contains("books/salt.md")
          .doesNotContain("Lisbon", "marlow.md");
      assertThat(LIBRARY.post(route, body.put("prefix", "books/")).body())
          .contains("books/salt.md")
          .doesNotContain("Lisbon", "marlow.md", "towns/");
    }
  }

  @Test
  void noPathLeadsThroughAFilteredOutDocument() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc("a", "# Alpha Works\n\nAlpha Works belongs to Beta Group."),
        doc(
            "b",
            "# Beta Group\n\nBeta Group belongs to Gamma Trust.",
            "metadata",
            json("secret", true)),
        doc("c", "# Gamma Trust\n\nGamma Trust keeps bees."));
    String question = "Who is behind Alpha Works?";
    assertThat(tenant.search(question).findValuesAsText("fromDocumentId")).contains("b");
    JsonNode open = tenant.search(question, "filter", json("secret", json("$ne", true)));
    assertThat(open.findValuesAsText("fromDocumentId")).isEmpty();
  }

  @Test
  void resultsDoNotDependOnTheOrderOfIngestion() {
    Client reversed = TestServer.newTenant();
    List<ObjectNode> documents = new ArrayList<>(Samples.library());
    Collections.reverse(documents);
    for (ObjectNode document : documents) {
      reversed.ingest(document);
      reversed.search("a new segment");
    }
    for (String mode : MODES) {
      assertThat(reversed.search(Samples.TWO_HOP_QUESTION, "mode", mode).path("hits"))
          .isEqualTo(LIBRARY.search(Samples.TWO_HOP_QUESTION, "mode", mode).path("hits"));
    }
  }

  @Test
  void aMarkdownLinkIsAnEdgeEvenToADocumentThatComesLater() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc(
            "guide/deploy.md",
            "deploying needs the [approval steps](../ops/gate.md#steps) first."));
    tenant.ingest(
        doc("ops/gate.md", "two reviewers sign, then a manager."), doc("x.md", "cats purr."));
    JsonNode second = tenant.search("what does deploying need first?").at("/hits/1");
    assertThat(second.path("documentId").asText()).isEqualTo("ops/gate.md");
    assertThat(second.at("/via/0/entity").asText()).isEqualTo("approval steps");
  }

  @Test
  void anErrorCodeThatMeansNothingToTheEmbedderIsFound() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        IntStream.range(4100, 4130)
            .mapToObj(code -> doc("e" + code, "The job stops with error XQ_" + code + "."))
            .toList());
    assertThat(tenant.found("what is XQ_4117?")).first().isEqualTo("e4117");
  }

  @Test
  void chineseAndJapaneseAreSearchedByKeyword() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc("zh", "员工每年有二十八天带薪年假。"), doc("ja", "経費の領収書は三十日以内に提出します。"), doc("en", "Other."));
    assertThat(tenant.found("年假有几天？", "mode", "keyword")).containsExactly("zh");
    assertThat(tenant.found("領収書はいつ提出しますか")).first().isEqualTo("ja");
  }

  @Test
  void anEmptyTenantAndAQueryOfStopWordsFindNothingWithoutFailing() {
    assertThat(TestServer.newTenant().found("anything")).isEmpty();
    assertThat(LIBRARY.found("the of ???", "mode", "keyword")).isEmpty();
    assertThat(LIBRARY.found("\u0000 \ud800 ???", "filter", json("shelf", "none"))).isEmpty();
  }

  @Test
  void anEntityThatEveryDocumentNamesJoinsNone() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        IntStream.range(0, 80)
            .mapToObj(i -> doc("n" + i, "parcel " + i + " went through Central Depot."))
            .toList());
    JsonNode found = tenant.search("where did parcel 17 go?");
    assertThat(found.at("/hits/0/documentId").asText()).isEqualTo("n17");
    assertThat(found.findValuesAsText("entity")).isEmpty();
  }

  @Test
  void aChainOfThreeDocumentsIsFollowedToItsEnd() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(Samples.library());
    tenant.ingest(doc("towns/lisbon.md", "# Lisbon\n\nLisbon lies on the river Tagus."));
    JsonNode hits =
        tenant.search("Which river passes the home of Salt Harbour's author?").path("hits");
    JsonNode last = hits.get(each(hits, "documentId").indexOf("towns/lisbon.md"));
    assertThat(each(last.path("via"), "entity")).containsExactly("Ines Marlow", "Lisbon");
  }

  @Test
  void twoPartsOfOneLongDocumentAreLinkedToo() {
    Client tenant = TestServer.newTenant();
    List<String> paragraphs = Samples.paragraphs(60);
    paragraphs.add(5, "## Boiler\n\nThe boiler is serviced by Orla Finch.");
    paragraphs.add(50, "## Staff\n\nYou can phone Orla Finch on 555 0100.");
    tenant.ingest(doc("manual.md", "# Plant manual\n\n" + String.join("\n\n", paragraphs)));
    JsonNode hits =
        tenant.search("How do I reach whoever services the boiler?", "topK", 2).path("hits");
    assertThat(hits.at("/1/text").asText()).contains("555 0100");
  }

  @Test
  void aSubjectThatSpansFiftyChunksIsStillReachedAtTheRightChunk() {
    Client tenant = TestServer.newTenant();
    List<String> paragraphs = Samples.paragraphs(170);
    paragraphs.add(120, "Her birthplace is the village of Sintra.");
    tenant.ingest(
        Samples.library().get(0),
        doc("life.md", "# Ines Marlow\n\n" + String.join("\n\n", paragraphs)));
    assertThat(tenant.counts().path("chunks").asInt()).isGreaterThan(50);
    JsonNode second =
        tenant.search("What is the birthplace of Salt Harbour's author?").at("/hits/1");
    assertThat(second.path("text").asText()).contains("Sintra");
    assertThat(second.at("/via/0/entity").asText()).isEqualTo("Ines Marlow");
  }
}
