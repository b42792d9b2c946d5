package dev.hopline.model;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.openai.OpenAiStreamingChatModel;
import dev.langchain4j.model.output.FinishReason;
import dev.langchain4j.model.output.TokenUsage;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A chat model behind OpenAI's protocol. Answers and background work have separate limits, so an
 * answer never waits behind an import. Safe to share between threads.
 */
public final class Chat implements AutoCloseable {
  private static final int ANSWERS_AT_ONCE = 64;
  private static final Pattern REFUSES_TO_STREAM = Pattern.compile("(?i)HTTP 400: .*\\bstream");

  /** How JSON is asked for; servers differ in what they accept. */
  public enum JsonFormat {
    SCHEMA,
    JSON,
    PROMPT
  }

  /** How to call the model. {@code concurrency} bounds background calls. */
  public record Options(
      Endpoint endpoint,
      JsonFormat jsonFormat,
      @Nullable Integer maxCompletionTokens,
      int concurrency,
      Duration deadline) {}

  /** A reply without its reasoning; {@code cutOff} if the model ran out of tokens. */
  public record Reply(String text, boolean cutOff) {}

  private final Options options;
  private final ServiceHealth health;
  private final ModelServer server;
  private final Outbound backgroundCalls;
  private final Outbound answerCalls;

  public Chat(Options options, ServiceHealth health) {
    this.options = options;
    this.health = health;
    this.server = new ModelServer(health.service(), options.endpoint());
    this.backgroundCalls =
        new Outbound(Outbound.Policy.patient(options.concurrency(), options.deadline()), health);
    this.answerCalls =
        new Outbound(Outbound.Policy.prompt(ANSWERS_AT_ONCE, options.deadline()), health);
  }

  public String name() {
    return options.endpoint().model();
  }

  public int concurrency() {
    return options.concurrency();
  }

  /** Asks on behalf of a caller who is waiting. */
  public Reply answer(List<Message> messages, UsageMeter usage, Cancellation cancellation) {
    return answerCalls.call(timeout -> complete(messages, null, timeout, cancellation, usage));
  }

  /** Asks for text in the background. */
  public Reply write(List<Message> messages, UsageMeter usage) {
    return backgroundCalls.call(
        timeout -> complete(messages, null, timeout, new Cancellation(), usage));
  }

  /** Asks in the background for JSON that fits the schema. The reply may still be anything. */
  public Reply writeJson(List<Message> messages, String schema, UsageMeter usage) {
    ResponseFormat format =
        switch (options.jsonFormat()) {
          case SCHEMA -> strictFormat(schema);
          case JSON -> ResponseFormat.JSON;
          case PROMPT -> null;
        };
    return backgroundCalls.call(
        timeout -> complete(messages, format, timeout, new Cancellation(), usage));
  }

  private static ResponseFormat strictFormat(String schema) {
    return ResponseFormat.builder()
        .type(ResponseFormatType.JSON)
        .jsonSchema(
            JsonSchema.builder().name("reply").rootElement(JsonRawSchema.from(schema)).build())
        .build();
  }

  private Reply complete(
      List<Message> messages,
      @Nullable ResponseFormat format,
      Duration timeout,
      Cancellation cancellation,
      UsageMeter usage) {
    Endpoint endpoint = options.endpoint();
    ChatResponse response;
    try {
      response =
          OpenAiChatModel.builder()
              .httpClientBuilder(new Transport(server, timeout, cancellation, body -> body))
              .baseUrl(endpoint.url())
              .apiKey(endpoint.apiKey())
              .modelName(endpoint.model())
              .maxCompletionTokens(options.maxCompletionTokens())
              .strictJsonSchema(true)
              .maxRetries(0)
              .build()
              .chat(request(messages).responseFormat(format).build());
    } catch (RuntimeException e) {
      throw server.translate(e);
    }
    String text = requireNonNullElse(response.aiMessage().text(), "");
    health.charge(usage, usageOf(response.tokenUsage(), messages, text));
    if (response.finishReason() == FinishReason.CONTENT_FILTER) {
      throw server.failure(UpstreamException.Kind.THIS_CALL, "refused: its content filter fired.");
    }
    return new Reply(Reasoning.strip(text), response.finishReason() == FinishReason.LENGTH);
  }

  /**
   * Like {@link #answer}, but hands over the reply piece by piece, in the calling thread. A failure
   * after the first piece is not retried.
   */
  public Reply stream(
      List<Message> messages,
      UsageMeter usage,
      Cancellation cancellation,
      Consumer<String> pieces) {
    try {
      return streamOrFail(messages, usage, cancellation, pieces);
    } catch (UpstreamException e) {
      // OpenAI streams some models only to verified organisations.
      if (!REFUSES_TO_STREAM.matcher(e.detail()).find()) {
        throw e;
      }
      Reply whole = answer(messages, usage, cancellation);
      pieces.accept(whole.text());
      return whole;
    }
  }

  private Reply streamOrFail(
      List<Message> messages,
      UsageMeter usage,
      Cancellation cancellation,
      Consumer<String> pieces) {
    return answerCalls.call(
        timeout -> {
          StreamedReply reply = new StreamedReply(pieces);
          try {
            streamingModel(timeout, cancellation).chat(request(messages).build(), reply);
          } catch (RuntimeException e) {
            throw server.translate(e);
          }
          ChatResponse response = reply.response();
          health.charge(
              usage,
              usageOf(response == null ? null : response.tokenUsage(), messages, reply.text()));
          cancellation.throwIfCancelled();
          if (response == null || response.finishReason() == null) {
            boolean unseen = reply.text().isEmpty();
            throw server.failure(
                unseen ? UpstreamException.Kind.PASSING : UpstreamException.Kind.THIS_CALL,
                "broke off its reply.");
          }
          return new Reply(reply.text(), response.finishReason() == FinishReason.LENGTH);
        });
  }

  private OpenAiStreamingChatModel streamingModel(Duration timeout, Cancellation cancellation) {
    Endpoint endpoint = options.endpoint();
    return OpenAiStreamingChatModel.builder()
        .httpClientBuilder(new Transport(server, timeout, cancellation, body -> body))
        .baseUrl(endpoint.url())
        .apiKey(endpoint.apiKey())
        .modelName(endpoint.model())
        .maxCompletionTokens(options.maxCompletionTokens())
        .build();
  }

  private static ChatRequest.Builder request(List<Message> messages) {
    return ChatRequest.builder().messages(messages.stream().map(Chat::convert).toList());
  }

  private static ChatMessage convert(Message message) {
    return switch (message.role()) {
      case SYSTEM -> SystemMessage.from(message.content());
      case USER -> UserMessage.from(message.content());
      case ASSISTANT -> AiMessage.from(message.content());
    };
  }

  /** Counts the tokens here when the server does not report them. */
  private static Usage usageOf(
      @Nullable TokenUsage reported, List<Message> messages, String reply) {
    if (reported != null
        && reported.inputTokenCount() != null
        && reported.outputTokenCount() != null) {
      return Usage.ofChat(reported.inputTokenCount(), reported.outputTokenCount());
    }
    long input = messages.stream().mapToLong(message -> Tokens.count(message.content())).sum();
    return Usage.ofChat(input, Tokens.count(reply));
  }

  @Override
  public void close() {
    server.close();
  }
}
