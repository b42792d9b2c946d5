package dev.hopline.http;

import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.TextContent;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.exception.AuthenticationException;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.openai.OpenAiStreamingChatModel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OpenAiProtocolTest {
  private static final Client ADMIN = TestServer.newTenant();
  private static final Client READER = ADMIN.withNewKey("read");

  @BeforeAll
  static void load() {
    ADMIN.ingest(Samples.library());
  }

  private static OpenAiChatModel model(String key) {
    return OpenAiChatModel.builder()
        .baseUrl(READER.url() + "/v1")
        .apiKey(key)
        .modelName(READER.tenant())
        .temperature(0.2)
        .build();
  }

  private static ObjectNode request(String model) {
    return json(
        "model",
        model,
        "messages",
        List.of(json("role", "user", "content", Samples.TWO_HOP_QUESTION)));
  }

  @Test
  void aStockClientGetsAnAnswerWithSourcesAndUsageAlsoForAFollowUpInParts() {
    ChatResponse reply =
        model(READER.key())
            .chat(
                UserMessage.from("Who is Ines Marlow?"),
                AiMessage.from("A nurse."),
                UserMessage.from(
                    TextContent.from("And where"), TextContent.from("does she live?")));
    assertThat(reply.aiMessage().text()).contains("Lisbon", "Sources:", "(people/marlow.md)");
    assertThat(reply.tokenUsage().totalTokenCount()).isPositive();
  }

  @Test
  void aStockClientStreamsTheSameAnswer() {
    CompletableFuture<ChatResponse> done = new CompletableFuture<>();
    OpenAiStreamingChatModel.builder()
        .baseUrl(READER.url() + "/v1")
        .apiKey(READER.key())
        .modelName(READER.tenant())
        .build()
        .chat(
            Samples.TWO_HOP_QUESTION,
            new StreamingChatResponseHandler() {
              @Override
              public void onCompleteResponse(ChatResponse response) {
                done.complete(response);
              }

              @Override
              public void onError(Throwable error) {
                done.completeExceptionally(error);
              }
            });
    assertThat(done.join().aiMessage().text())
        .isEqualTo(model(READER.key()).chat(Samples.TWO_HOP_QUESTION));
    assertThat(done.join().tokenUsage().outputTokenCount()).isPositive();
  }

  @Test
  void aFilterCanRideAlongAndCitationsComeStructuredToo() {
    Reply reply =
        READER.post(
            "/v1/chat/completions", request(READER.tenant()).set("filter", json("shelf", "open")));
    assertThat(each(reply.ok().path("citations"), "documentId")).contains("books/salt.md");
    assertThat(reply.body()).doesNotContain("Lisbon");
  }

  @Test
  void aKeySeesAndUsesOnlyItsOwnTenantAndErrorsHaveOpenAisShape() {
    assertThat(each(READER.get("/v1/models").ok().path("data"), "id"))
        .containsExactly(READER.tenant());
    assertThat(each(ADMIN.get("/v1/models").ok().path("data"), "id"))
        .contains("default", READER.tenant());
    Reply existing = READER.post("/v1/chat/completions", request("default")).expect(403);
    assertThat(READER.post("/v1/chat/completions", request("absent")).body())
        .isEqualTo(existing.body());
    READER.get("/v1/models/default").expect(403);
    assertThat(
            ADMIN
                .post("/v1/chat/completions", request("gpt-4.1"))
                .expect(404)
                .json()
                .at("/error/code")
                .asText())
        .isEqualTo("model_not_found");
    assertThat(
            READER
                .post("/v1/chat/completions", json("model", READER.tenant()))
                .expect(400)
                .json()
                .at("/error/message")
                .asText())
        .contains("messages");
    assertThatThrownBy(() -> model("wrong").chat("a")).isInstanceOf(AuthenticationException.class);
  }
}
