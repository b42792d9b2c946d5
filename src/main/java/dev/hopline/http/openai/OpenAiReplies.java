package dev.hopline.http.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.answer.Answer;
import dev.hopline.answer.Citation;
import dev.hopline.answer.Inquiry;
import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.core.Texts;
import dev.hopline.http.json.ApiJson;
import dev.hopline.model.Tokens;
import java.time.Instant;

/** Builds the reply, or the streamed chunks, of one request to OpenAI's Chat Completions API. */
@Internal
public final class OpenAiReplies {
  private final String id = "chatcmpl-" + Digests.random(12);
  private final long created = Instant.now().getEpochSecond();
  private final String model;
  private final Inquiry inquiry;

  public OpenAiReplies(String model, Inquiry inquiry) {
    this.model = model;
    this.inquiry = inquiry;
  }

  public ObjectNode completion(Answer answer) {
    ObjectNode reply = envelope("chat.completion");
    ObjectNode choice = addChoice(reply).put("finish_reason", finishReason(answer));
    choice
        .putObject("message")
        .put("role", "assistant")
        .put("content", answer.answer() + sourceList(answer))
        .putNull("refusal");
    return withCitations(reply, answer).set("usage", usage(answer));
  }

  public ObjectNode firstChunk() {
    ObjectNode chunk = chunk("");
    chunk.withObject("/choices/0/delta").put("role", "assistant");
    return chunk;
  }

  public ObjectNode chunk(String text) {
    ObjectNode chunk = envelope("chat.completion.chunk");
    addChoice(chunk).putNull("finish_reason").putObject("delta").put("content", text);
    return chunk;
  }

  public ObjectNode lastChunk(Answer answer) {
    ObjectNode chunk = envelope("chat.completion.chunk");
    addChoice(chunk).put("finish_reason", finishReason(answer)).putObject("delta");
    return withCitations(chunk, answer);
  }

  public ObjectNode usageChunk(Answer answer) {
    return envelope("chat.completion.chunk").set("usage", usage(answer));
  }

  /**
   * The citations as text to append to the answer, since chat front ends show only the message's
   * content.
   */
  public static String sourceList(Answer answer) {
    StringBuilder list = new StringBuilder(answer.citations().isEmpty() ? "" : "\n\nSources:");
    for (Citation citation : answer.citations()) {
      String place = requireNonNullElse(citation.url(), citation.documentId());
      String within = Location.describe(citation.location(), citation.page());
      String page = within.isEmpty() ? "" : ", " + within;
      list.append("\n- [" + citation.marker() + "] ")
          .append(Texts.oneLine(citation.title() + " (" + place + page + ")"));
    }
    return list.toString();
  }

  private static String finishReason(Answer answer) {
    return answer.wasCutOff() ? "length" : "stop";
  }

  private ObjectNode envelope(String object) {
    ObjectNode envelope = ApiJson.MAPPER.createObjectNode();
    envelope
        .put("id", id)
        .put("object", object)
        .put("created", created)
        .put("model", model)
        .putArray("choices");
    return envelope;
  }

  private static ObjectNode addChoice(ObjectNode envelope) {
    return envelope.withArray("choices").addObject().put("index", 0).putNull("logprobs");
  }

  static ObjectNode withCitations(ObjectNode reply, Answer answer) {
    return reply
        .putPOJO("citations", answer.citations())
        .putPOJO("answered_by", answer.answeredBy())
        .putPOJO("warnings", answer.warnings());
  }

  private ObjectNode usage(Answer answer) {
    TokenCounts tokens = TokenCounts.of(inquiry, answer);
    return ApiJson.MAPPER
        .createObjectNode()
        .put("prompt_tokens", tokens.input())
        .put("completion_tokens", tokens.output())
        .put("total_tokens", tokens.total())
        .setAll(costOf(answer));
  }

  /** The field "cost", where prices are set. */
  static ObjectNode costOf(Answer answer) {
    return ApiJson.MAPPER.<ObjectNode>valueToTree(answer.usage()).retain("cost");
  }

  /** The chat model's own tokens; for a quoted answer, those of the question and the answer. */
  record TokenCounts(long input, long output) {
    static TokenCounts of(Inquiry inquiry, Answer answer) {
      return answer.usage().chatCalls() > 0
          ? new TokenCounts(answer.usage().inputTokens(), answer.usage().outputTokens())
          : new TokenCounts(Tokens.count(inquiry.search().query()), Tokens.count(answer.answer()));
    }

    long total() {
      return input + output;
    }
  }
}
