package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.UsageMeter;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client for an OpenAI-compatible chat model. Answers and background work have separate
 * concurrency limits, so an answer never queues here behind an import. Safe to share between
 * threads.
 */
@Internal
public final class Chat implements AutoCloseable {
  /**
   * Matches the most answer requests that the HTTP server runs at once, so that this limit makes no
   * tenant wait for another.
   */
  private static final int ANSWERS_AT_ONCE = 512;

  private static final Message HARMLESS = Message.user("Hello.");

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
  private final ModelServer server;
  private final ChatClient client;
  private final RefusalStreak refusals = new RefusalStreak();
  private final Outbound backgroundCalls;
  private final Outbound answerCalls;

  public Chat(Options options, ServiceHealth health) {
    this.options = options;
    this.server = new ModelServer(health.service(), options.endpoint());
    this.client = new ChatClient(options, server, health);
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
    UpstreamException.requireBudget(usage);
    return answerCalls.call(
        timeout -> client.attempt(timeout, cancellation, usage).complete(messages, null));
  }

  /** Asks for text in the background. */
  public Reply write(List<Message> messages, UsageMeter usage) {
    return inBackground(messages, null, usage);
  }

  /** Asks in the background for JSON that fits the schema. The reply may still be anything. */
  public Reply writeJson(List<Message> messages, String schema, UsageMeter usage) {
    ResponseFormat format =
        switch (options.jsonFormat()) {
          case SCHEMA -> strictFormat(schema);
          case JSON -> ResponseFormat.JSON;
          case PROMPT -> null;
        };
    return inBackground(messages, format, usage);
  }

  private static ResponseFormat strictFormat(String schema) {
    return ResponseFormat.builder()
        .type(ResponseFormatType.JSON)
        .jsonSchema(
            JsonSchema.builder().name("reply").rootElement(JsonRawSchema.from(schema)).build())
        .build();
  }

  private Reply inBackground(
      List<Message> messages, @Nullable ResponseFormat format, UsageMeter usage) {
    UpstreamException.requireBudget(usage);
    return backgroundCalls.call(
        timeout -> {
          ChatClient.Attempt attempt = client.attempt(timeout, new Cancellation(), usage);
          try {
            Reply reply = attempt.complete(messages, format);
            refusals.end();
            return reply;
          } catch (UpstreamException e) {
            if (!e.isRefusedRequest()) {
              throw e;
            }
            throw refusals.add(e, () -> attempt.complete(withHarmlessInput(messages), format));
          }
        });
  }

  private static List<Message> withHarmlessInput(List<Message> messages) {
    return messages.stream()
        .map(message -> message.role() == Message.Role.USER ? HARMLESS : message)
        .toList();
  }

  /**
   * Like {@link #answer}, but hands over the reply piece by piece, in the calling thread. A failure
   * after the first piece is not retried. The pieces can start with reasoning that only a later tag
   * shows to be such; the reply that is returned never does.
   */
  public Reply stream(
      List<Message> messages,
      UsageMeter usage,
      Cancellation cancellation,
      Consumer<String> pieces) {
    UpstreamException.requireBudget(usage);
    try {
      return answerCalls.call(
          timeout -> client.attempt(timeout, cancellation, usage).stream(messages, pieces));
    } catch (UpstreamException e) {
      if (!e.isRefusedRequest()) {
        throw e;
      }
      // It may be only the streaming that was refused, or the options that come with it.
      Reply whole = answer(messages, usage, cancellation);
      pieces.accept(whole.text());
      return whole;
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
