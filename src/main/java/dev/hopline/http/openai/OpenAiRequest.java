package dev.hopline.http.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.answer.Inquiry;
import dev.hopline.answer.LongMessage;
import dev.hopline.answer.NumberedContext;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.http.body.DocumentBody;
import dev.hopline.http.json.ApiJson;
import dev.hopline.model.Message;
import dev.hopline.search.SearchRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request to OpenAI's Chat Completions API. Sampling options mean nothing here and are ignored.
 */
@JsonIgnoreProperties(ignoreUnknown = true)
@Internal
public record OpenAiRequest(
    @Nullable String model,
    @Nullable List<Turn> messages,
    @Nullable Boolean stream,
    @JsonProperty("stream_options") @Nullable StreamOptions streamOptions,
    @Nullable Map<String, Object> filter,
    @Nullable String prefix,
    @Nullable Integer topK,
    SearchRequest.@Nullable Mode mode,
    @Nullable Boolean rerank,
    @Nullable Double minAnswerConfidence) {

  private static final int MAX_MESSAGE_CHARS = 1_000_000;

  /** A message, whose content is a string or a list of parts. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  record Turn(@Nullable String role, @Nullable JsonNode content) {

    /** Empty for a tool's message, which a retrieval has no use for. */
    Optional<Message> toMessage(String path) {
      String text = textOf(path + ".content");
      return switch (ApiJson.required(path + ".role", role)) {
        case "system", "developer" -> Optional.of(Message.system(text));
        case "user" -> Optional.of(Message.user(text));
        case "assistant" -> Optional.of(new Message(Message.Role.ASSISTANT, text));
        case "tool", "function" -> Optional.empty();
        default ->
            throw HoplineException.invalid(path + ".role must be system, user or assistant.");
      };
    }

    private String textOf(String path) {
      if (content == null || content.isNull() || content.isTextual()) {
        return content == null ? "" : content.asText("");
      }
      if (!content.isArray()) {
        throw HoplineException.invalid(path + " must be a string or a list of parts.");
      }
      return content
          .valueStream()
          .filter(part -> part.path("text").isTextual())
          .map(part -> part.path("text").asText())
          .collect(Collectors.joining("\n"));
    }
  }

  /** What a stream should carry. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  record StreamOptions(@JsonProperty("include_usage") @Nullable Boolean includeUsage) {}

  public boolean wantsStreamedUsage() {
    return streamOptions != null && Boolean.TRUE.equals(streamOptions.includeUsage());
  }

  /** The last user message, and the query made from it with the earlier messages as history. */
  public record Question(String message, Inquiry inquiry) {}

  /** {@code field} is the name that errors give the list of messages. */
  public Question toQuestion(String field, boolean rerankUnlessSaid) {
    List<Message> turns =
        DocumentBody.each(field, ApiJson.required(field, messages), Turn::toMessage).stream()
            .flatMap(Optional::stream)
            .toList();
    int last = turns.stream().map(Message::role).toList().lastIndexOf(Message.Role.USER);
    if (last < 0 || turns.get(last).content().isBlank()) {
      throw HoplineException.invalid(field + " must hold a user message with text.");
    }
    String message = turns.get(last).content();
    Limits.checkLength("the last user message", message, MAX_MESSAGE_CHARS);
    SearchRequest search =
        new SearchRequest(
            LongMessage.questionIn(message),
            requireNonNullElse(topK, SearchRequest.DEFAULT_TOP_K),
            requireNonNullElse(mode, SearchRequest.Mode.GRAPH),
            SearchRequest.DEFAULT_HOPS,
            Scope.of(filter, prefix),
            0,
            requireNonNullElse(rerank, rerankUnlessSaid));
    return new Question(
        message,
        new Inquiry(
            search,
            NumberedContext.DEFAULT_TOKENS,
            turns.subList(0, last),
            false,
            minAnswerConfidence));
  }
}
