package dev.hopline.http.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.answer.Answer;
import dev.hopline.answer.Citation;
import dev.hopline.answer.Inquiry;
import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.http.json.ApiJson;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Builds the JSON objects of one reply in OpenAI's Responses API. */
@Internal
public final class ResponseObjects {
  private static final Pattern MARKER = Pattern.compile("\\[(\\d{1,9})]");

  private final String id = "resp_" + Digests.random(12);
  private final String messageId = "msg_" + Digests.random(12);
  private final long createdAt = Instant.now().getEpochSecond();
  private final ResponsesRequest request;
  private final Inquiry inquiry;

  public ResponseObjects(ResponsesRequest request, Inquiry inquiry) {
    this.request = request;
    this.inquiry = inquiry;
  }

  String messageId() {
    return messageId;
  }

  ObjectNode started() {
    ObjectNode response = ApiJson.MAPPER.createObjectNode();
    response
        .put("id", id)
        .put("object", "response")
        .put("created_at", createdAt)
        .put("status", "in_progress")
        .put("model", request.model())
        .put("instructions", request.instructions())
        .putPOJO("metadata", requireNonNullElse(request.metadata(), Map.of()))
        .put("store", false)
        .put("parallel_tool_calls", false)
        .put("tool_choice", "none");
    List.of("error", "incomplete_details", "temperature", "top_p").forEach(response::putNull);
    response.putArray("tools");
    response.putArray("output");
    return response;
  }

  public ObjectNode finished(Answer answer) {
    ObjectNode response = started().put("status", statusOf(answer));
    if (answer.wasCutOff()) {
      response.putObject("incomplete_details").put("reason", "max_output_tokens");
    }
    response.putArray("output").add(finishedMessage(answer));
    OpenAiReplies.TokenCounts tokens = OpenAiReplies.TokenCounts.of(inquiry, answer);
    ObjectNode usage =
        response
            .putObject("usage")
            .put("input_tokens", tokens.input())
            .put("output_tokens", tokens.output())
            .put("total_tokens", tokens.total());
    usage.setAll(OpenAiReplies.costOf(answer));
    usage.putObject("input_tokens_details").put("cached_tokens", 0).put("cache_write_tokens", 0);
    usage.putObject("output_tokens_details").put("reasoning_tokens", 0);
    return OpenAiReplies.withCitations(response, answer);
  }

  ObjectNode failed(HoplineException failure) {
    ObjectNode response = started().put("status", "failed");
    response.putObject("error").put("code", "server_error").put("message", failure.detail());
    return response;
  }

  static String statusOf(Answer answer) {
    return answer.wasCutOff() ? "incomplete" : "completed";
  }

  ObjectNode startedMessage() {
    ObjectNode message = ApiJson.MAPPER.createObjectNode();
    message
        .put("id", messageId)
        .put("type", "message")
        .put("role", "assistant")
        .put("status", "in_progress")
        .putArray("content");
    return message;
  }

  ObjectNode finishedMessage(Answer answer) {
    ObjectNode message = startedMessage().put("status", statusOf(answer));
    message.putArray("content").add(textPart(answer.answer(), answer.citations()));
    return message;
  }

  /** The text, with an annotation for each marker in it. */
  static ObjectNode textPart(String text, List<Citation> citations) {
    ObjectNode part =
        ApiJson.MAPPER.createObjectNode().put("type", "output_text").put("text", text);
    part.putArray("logprobs");
    ArrayNode annotations = part.putArray("annotations");
    for (MatchResult marker : MARKER.matcher(text).results().toList()) {
      int start = text.codePointCount(0, marker.start());
      citations.stream()
          .filter(citation -> citation.marker() == Integer.parseInt(marker.group(1)))
          .findFirst()
          .ifPresent(
              citation -> annotations.add(annotation(citation, start, marker.group().length())));
    }
    return part;
  }

  private static ObjectNode annotation(Citation citation, int start, int length) {
    ObjectNode annotation = ApiJson.MAPPER.createObjectNode();
    if (citation.url() == null) {
      return annotation
          .put("type", "file_citation")
          .put("file_id", citation.documentId())
          .put("filename", citation.title())
          .put("index", start);
    }
    return annotation
        .put("type", "url_citation")
        .put("url", citation.url())
        .put("title", citation.title())
        .put("start_index", start)
        .put("end_index", start + length);
  }
}
