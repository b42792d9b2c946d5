package dev.hopline.http.openai;

import static dev.hopline.http.transport.OpenAiErrors.NOTHING_IS_STORED;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.search.SearchRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request to OpenAI's Responses API. Sampling options and optional tools are ignored. */
@JsonIgnoreProperties(ignoreUnknown = true)
@Internal
public record ResponsesRequest(
    @Nullable String model,
    @Nullable JsonNode input,
    @Nullable String instructions,
    @Nullable Boolean stream,
    @Nullable Map<String, String> metadata,
    @JsonProperty("previous_response_id") @Nullable String previousResponseId,
    @Nullable Object conversation,
    @Nullable Object prompt,
    @Nullable Boolean background,
    @Nullable JsonNode text,
    @JsonProperty("tool_choice") @Nullable Object toolChoice,
    @Nullable Map<String, Object> filter,
    @Nullable String prefix,
    @Nullable Integer topK,
    SearchRequest.@Nullable Mode mode,
    @Nullable Boolean rerank,
    @Nullable Double minAnswerConfidence) {

  /** The same question as a chat completion, which is how it is answered. */
  public OpenAiRequest asChat() {
    refuseUnsupported();
    List<OpenAiRequest.Turn> turns = new ArrayList<>();
    if (instructions != null) {
      turns.add(new OpenAiRequest.Turn("system", TextNode.valueOf(instructions)));
    }
    turns.addAll(inputTurns());
    return new OpenAiRequest(
        model, turns, stream, null, filter, prefix, topK, mode, rerank, minAnswerConfidence);
  }

  private void refuseUnsupported() {
    refuseIf(previousResponseId != null, "previous_response_id", NOTHING_IS_STORED);
    refuseIf(conversation != null, "conversation", NOTHING_IS_STORED);
    refuseIf(prompt != null, "prompt", "Hopline has no stored prompts. Use instructions.");
    refuseIf(Boolean.TRUE.equals(background), "background", "Wait for the reply, or stream it.");
    refuseIf(
        text != null && !text.at("/format/type").asText("text").equals("text"),
        "text.format",
        "An answer is text with citations, never structured output.");
    refuseIf(
        toolChoice != null && !List.of("auto", "none").contains(toolChoice),
        "A forced tool_choice",
        "Hopline answers from documents, and calls no tools.");
  }

  private static void refuseIf(boolean used, String feature, String advice) {
    if (used) {
      throw HoplineException.invalid(feature + " is not supported. " + advice);
    }
  }

  private List<OpenAiRequest.Turn> inputTurns() {
    if (input != null && input.isTextual()) {
      return List.of(new OpenAiRequest.Turn("user", input));
    }
    if (input == null || !input.isArray()) {
      throw HoplineException.invalid("input must be a string or a list of messages.");
    }
    List<OpenAiRequest.Turn> turns = new ArrayList<>();
    for (int at = 0; at < input.size(); at++) {
      JsonNode item = input.get(at);
      String path = "input[" + at + "]";
      String type =
          item.path("type")
              .asText(item.has("id") && !item.has("role") ? "item_reference" : "message");
      refuseIf(
          type.equals("item_reference"), "A reference, as in " + path + ",", NOTHING_IS_STORED);
      // Other items, such as another model's reasoning or tool calls, say nothing to a retrieval.
      if (type.equals("message")) {
        turns.add(messageOf(item, path));
      }
    }
    return turns;
  }

  private static OpenAiRequest.Turn messageOf(JsonNode item, String path) {
    for (JsonNode part : item.path("content")) {
      refuseIf(
          part.path("type").asText().matches("input_(image|file|audio)"),
          "A picture, file or recording, as in " + path + ",",
          "Store it as a document, and ask in text.");
    }
    OpenAiRequest.Turn turn =
        new OpenAiRequest.Turn(item.path("role").textValue(), item.get("content"));
    // Checked here, so that an error names the caller's own field.
    turn.toMessage(path);
    return turn;
  }
}
