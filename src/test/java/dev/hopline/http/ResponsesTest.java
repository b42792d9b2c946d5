package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestServer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ResponsesTest {
  private final Client tenant = TestServer.newTenant();

  @BeforeEach
  void store() {
    tenant.ingest(
        doc("parking", "🙂 Visitors park behind the workshop.", "url", "https://wiki.test/parking"),
        doc("lunch", "Lunch is served at noon.", "title", "Lunch"));
  }

  private Reply respond(Object input, Object... more) {
    return tenant.post(
        "/v1/responses", json(more).put("model", tenant.tenant()).putPOJO("input", input));
  }

  @Test
  void eachMarkerHasAnAnnotationAtItsPlace() {
    JsonNode part =
        respond("Where do visitors park?", "store", true).ok().at("/output/0/content/0");

    JsonNode link = part.at("/annotations/0");
    int[] characters = part.path("text").asText().codePoints().toArray();
    assertThat(link.path("url").asText()).isEqualTo("https://wiki.test/parking");
    assertThat(new String(characters, link.path("start_index").asInt(), 3)).isEqualTo("[1]");
    assertThat(
            respond("When is lunch served?")
                .ok()
                .at("/output/0/content/0/annotations/0/file_id")
                .asText())
        .isEqualTo("lunch");
  }

  @Test
  void theOutputOfOneResponseCanBeTheInputOfTheNext() {
    JsonNode earlier = respond("When is lunch served?").ok().at("/output/0");
    JsonNode parts =
        json(
            "role",
            "user",
            "content",
            List.of(json("type", "input_text", "text", "Where do visitors park?")));

    JsonNode reply =
        respond(
                List.of(json("role", "user", "content", "When is lunch served?"), earlier, parts),
                "instructions",
                "Be brief.")
            .ok();

    assertThat(reply.at("/output/0/content/0/text").asText()).contains("workshop");
  }

  @Test
  void aStreamIsNumberedAndAddsUpToItsLastEvent() {
    List<JsonNode> events =
        respond("Where do visitors park?", "stream", true)
            .expect(200)
            .body()
            .lines()
            .filter(line -> line.startsWith("data: "))
            .map(line -> Client.parse(line.substring("data: ".length())))
            .toList();

    assertThat(
            events.stream()
                .map(event -> event.path("type").asText().replace("response.", ""))
                .distinct())
        .containsExactly(
            "created",
            "in_progress",
            "output_item.added",
            "content_part.added",
            "output_text.delta",
            "output_text.annotation.added",
            "output_text.done",
            "content_part.done",
            "output_item.done",
            "completed");
    JsonNode last = events.get(events.size() - 1);
    assertThat(last.path("sequence_number").asInt()).isEqualTo(events.size() - 1);
    assertThat(
            events.stream()
                .map(event -> event.path("delta").asText())
                .collect(Collectors.joining()))
        .isEqualTo(last.at("/response/output/0/content/0/text").asText());
  }

  @Test
  void whatIsNotSupportedIsNamed() {
    JsonNode picture = json("role", "user", "content", List.of(json("type", "input_image")));
    Map.of(
            "previous_response_id is not supported", respond("a", "previous_response_id", "resp_1"),
            "conversation is not supported", respond("a", "conversation", "conv_1"),
            "text.format", respond("a", "text", json("format", json("type", "json_object"))),
            "tool_choice", respond("a", "tool_choice", "required"),
            "A picture", respond(List.of(picture)),
            "input[0].role", respond(List.of(json("content", "a"))),
            "input must hold a user message", respond(" "),
            "stores no responses", tenant.get("/v1/responses/resp_1"))
        .forEach(
            (words, reply) ->
                assertThat(reply.expect(400).json().at("/error/message").asText()).contains(words));
  }

  @Test
  void aTokenIsAnsweredOnlyFromItsScope() {
    Client lunchOnly = tenant.withToken("prefix", "lunch");
    assertThat(
            lunchOnly
                .post(
                    "/v1/responses",
                    json("model", tenant.tenant(), "input", "Where do visitors park?"))
                .expect(200)
                .body())
        .doesNotContain("workshop");
    lunchOnly.post("/v1/responses", json("model", "default", "input", "a")).expect(403);
  }
}
