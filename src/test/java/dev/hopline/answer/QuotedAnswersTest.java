package dev.hopline.answer;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.model.Tokens;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotedAnswersTest {
  private static final Client LIBRARY = TestServer.newTenant();

  @BeforeAll
  static void load() {
    LIBRARY.ingest(Samples.library());
  }

  @Test
  void anAnswerQuotesBothHopsAndEveryQuoteIsVerbatim() {
    JsonNode reply = LIBRARY.ask(Samples.TWO_HOP_QUESTION);
    assertThat(reply.path("answeredBy").asText()).isEqualTo("quotes");
    assertThat(reply.path("answer").asText())
        .contains("Salt Harbour was written by Ines Marlow. [1]", "lives in Lisbon. [2]");
    assertThat(each(reply.path("citations"), "documentId"))
        .startsWith("books/salt.md", "people/marlow.md");
    for (JsonNode citation : reply.path("citations")) {
      String path = "documents/" + citation.path("documentId").asText() + "?include=chunks";
      assertThat(LIBRARY.get(path).ok().at("/chunkList/0/text").asText())
          .contains(citation.path("quote").asText());
    }
  }

  @Test
  void anUnrelatedQuestionGetsAnHonestNothing() {
    JsonNode reply = LIBRARY.ask("What is the boiling point of tungsten?");
    assertThat(reply.path("answeredBy").asText()).isEqualTo("none");
    assertThat(reply.path("citations")).isEmpty();
  }

  @Test
  void aStreamCarriesTheSameAnswerUnderTheSameFilter() {
    JsonNode filter = json("shelf", "open");
    Reply stream =
        LIBRARY.post(
            "query", json("query", Samples.TWO_HOP_QUESTION, "filter", filter, "stream", true));
    assertThat(stream.header("Content-Type")).startsWith("text/event-stream");
    assertThat(stream.events())
        .extracting(Reply.Event::name)
        .containsExactly("sources", "token", "done");
    assertThat(stream.events().get(2).data())
        .isEqualTo(LIBRARY.ask(Samples.TWO_HOP_QUESTION, "filter", filter));
    assertThat(stream.body()).doesNotContain("Lisbon");
  }

  @Test
  void aFollowUpIsJoinedToTheQuestionItRefersTo() {
    JsonNode history = json("role", "user", "content", "Who is Ines Marlow?");
    JsonNode reply = LIBRARY.ask("And where does she live?", "history", List.of(history));
    assertThat(reply.path("answer").asText()).contains("Lisbon");
  }

  @Test
  void aFootnoteInADocumentIsNotTakenForAMarker() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc("a", "The tower is 300 metres tall[7], give or take [0, 1], says `heights[0]`."));
    JsonNode reply = tenant.ask("How tall is the tower?");
    assertThat(reply.path("answer").asText())
        .isEqualTo("The tower is 300 metres tall(7), give or take [0, 1], says `heights[0]`. [1]");
    assertThat(reply.at("/citations/0/quote").asText()).contains("tall[7]");
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 60, 150, 3000})
  void aContextKeepsWithinItsBudgetAndNumbersItsSources(int budget) {
    JsonNode reply =
        LIBRARY.post("context", json("query", Samples.TWO_HOP_QUESTION, "maxTokens", budget)).ok();
    String context = reply.path("context").asText();
    assertThat(Tokens.count(context)).isBetween(1, budget);
    assertThat(reply.path("sources")).isNotEmpty();
    for (JsonNode source : reply.path("sources")) {
      assertThat(context)
          .contains("[" + source.path("marker") + "] " + source.path("title").asText());
    }
  }

  @Test
  void theSameQuestionIsAnsweredFromTheNewStateAtOnce() {
    Client tenant = TestServer.newTenant();
    String question = "When does the ferry leave?";
    for (String hour : List.of("noon", "dusk")) {
      tenant.ingest(doc("ferry", "The ferry leaves at " + hour + "."));
      assertThat(tenant.ask(question).path("answer").asText())
          .isEqualTo("The ferry leaves at " + hour + ". [1]");
    }
    tenant.delete("documents/ferry").ok();
    assertThat(tenant.ask(question).path("answeredBy").asText()).isEqualTo("none");
  }

  @Test
  void aSentenceThatAnswersBeatsOneThatPointsElsewhere() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        doc(
            "a",
            "For the maximum job timeout, see the limits page. A job that runs past the maximum timeout of 900 seconds is stopped."));
    assertThat(tenant.ask("What is the maximum job timeout?").path("answer").asText())
        .contains("900 seconds");
  }
}
