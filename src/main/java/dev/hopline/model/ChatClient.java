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
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.model.openai.OpenAiStreamingChatModel;
import dev.langchain4j.model.output.TokenUsage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes single chat requests, without backoff, and remembers what they reveal of the model's chat
 * template: whether it has a system role, and whether it opens a reasoning tag. Safe to share
 * between threads, but an {@link Attempt} is for one thread.
 */
final class ChatClient {
  /**
   * After this many streams in a row without reasoning, the model is no longer expected to reason.
   */
  private static final int PLAIN_STREAMS_TO_FORGET = 5;

  private final Chat.Options options;
  private final ModelServer server;
  private final ServiceHealth health;

  /**
   * How many more streams are buffered until a closing tag, because the template seems to open a
   * reasoning tag.
   */
  private final AtomicInteger streamsToHold = new AtomicInteger();

  private volatile boolean refusesSystemRole;

  ChatClient(Chat.Options options, ModelServer server, ServiceHealth health) {
    this.options = options;
    this.server = server;
    this.health = health;
  }

  Attempt attempt(Duration timeout, Cancellation cancellation, UsageMeter usage) {
    return new Attempt(timeout, cancellation, usage);
  }

  /** One try, within the time that its call has left. */
  final class Attempt {
    private final long deadline;
    private final Cancellation cancellation;
    private final UsageMeter usage;
    private @Nullable FinishReason stated;

    private Attempt(Duration timeout, Cancellation cancellation, UsageMeter usage) {
      this.deadline = System.nanoTime() + timeout.toNanos();
      this.cancellation = cancellation;
      this.usage = usage;
    }

    Chat.Reply complete(List<Message> messages, @Nullable ResponseFormat format) {
      ChatResponse response =
          send(messages, request -> plainModel().chat(request.responseFormat(format).build()));
      String text = requireNonNullElse(response.aiMessage().text(), "");
      health.charge(usage, usageOf(response.tokenUsage(), messages, text));
      boolean cutOff = isCutOff(requireNonNullElse(stated, FinishReason.WHOLE), false);
      // A server that enforces a format leaves no room for reasoning.
      Reasoning reasoning = new Reasoning(messages, format == null && streamsToHold.get() > 0);
      reasoning.accept(text);
      reasoning.finish(cutOff);
      if (reasoning.wasOpenedByTemplate()) {
        streamsToHold.set(PLAIN_STREAMS_TO_FORGET);
      }
      return new Chat.Reply(reasoning.reply(), cutOff);
    }

    Chat.Reply stream(List<Message> messages, Consumer<String> pieces) {
      Reasoning reasoning = new Reasoning(messages, streamsToHold.get() > 0);
      StreamedReply reply = new StreamedReply(reasoning, pieces);
      ChatResponse response =
          send(
                  messages,
                  request -> {
                    streamingModel().chat(request.build(), reply);
                    return reply;
                  })
              .response();
      TokenUsage reported = response == null ? null : response.tokenUsage();
      health.charge(usage, usageOf(reported, messages, reply.received()));
      cancellation.throwIfCancelled();
      FinishReason ending = requireNonNullElse(stated, FinishReason.BROKEN_OFF);
      boolean failed = response == null && ending != FinishReason.FILTERED;
      boolean cutOff = isCutOff(failed ? FinishReason.BROKEN_OFF : ending, reply.hasShownText());
      reply.finish(cutOff);
      if (reasoning.wasOpenedByTemplate()) {
        streamsToHold.set(PLAIN_STREAMS_TO_FORGET);
      } else if (!cutOff) {
        streamsToHold.updateAndGet(left -> Math.max(0, left - 1));
      }
      return new Chat.Reply(reasoning.reply(), cutOff);
    }

    /** Whether the model ran out of tokens. Throws if the reply was filtered or broke off. */
    private boolean isCutOff(FinishReason ending, boolean partlyShown) {
      return switch (ending) {
        case WHOLE -> false;
        case OUT_OF_TOKENS -> true;
        case FILTERED ->
            throw server.failure(
                UpstreamException.Kind.THIS_CALL, "refused: its content filter fired.");
        case BROKEN_OFF ->
            throw server.failure(
                partlyShown ? UpstreamException.Kind.THIS_CALL : UpstreamException.Kind.PASSING,
                "broke off its reply.");
      };
    }

    /** Some chat templates have no system role; they get its text in the first user message. */
    private <T> T send(List<Message> messages, Function<ChatRequest.Builder, T> call) {
      if (refusesSystemRole) {
        return sendAsIs(withoutSystemRole(messages), call);
      }
      try {
        return sendAsIs(messages, call);
      } catch (UpstreamException e) {
        if (e.refusal() != UpstreamException.Refusal.ROLES || !hasSystemRole(messages)) {
          throw e;
        }
        T result = sendAsIs(withoutSystemRole(messages), call);
        refusesSystemRole = true;
        return result;
      }
    }

    private <T> T sendAsIs(List<Message> messages, Function<ChatRequest.Builder, T> call) {
      try {
        List<ChatMessage> converted = messages.stream().map(ChatClient::convert).toList();
        return call.apply(ChatRequest.builder().messages(converted));
      } catch (RuntimeException e) {
        throw server.translate(e);
      }
    }

    private OpenAiChatModel plainModel() {
      Endpoint endpoint = options.endpoint();
      return OpenAiChatModel.builder()
          .httpClientBuilder(transport())
          .baseUrl(endpoint.baseUrl())
          .apiKey(endpoint.apiKey())
          .modelName(endpoint.model())
          .maxCompletionTokens(options.maxCompletionTokens())
          .strictJsonSchema(true)
          .maxRetries(0)
          .build();
    }

    private OpenAiStreamingChatModel streamingModel() {
      Endpoint endpoint = options.endpoint();
      return OpenAiStreamingChatModel.builder()
          .httpClientBuilder(transport())
          .baseUrl(endpoint.baseUrl())
          .apiKey(endpoint.apiKey())
          .modelName(endpoint.model())
          .maxCompletionTokens(options.maxCompletionTokens())
          .build();
    }

    private Transport transport() {
      return new Transport(server, Outbound.left(deadline), cancellation, this::noteEnding);
    }

    /** Records the finish reason. An abnormal one is kept, even if a later event says "stop". */
    private String noteEnding(String json) {
      if (stated == null || stated == FinishReason.WHOLE) {
        stated = FinishReason.statedIn(json).orElse(stated);
      }
      return json;
    }
  }

  private static boolean hasSystemRole(List<Message> messages) {
    return messages.size() > 1 && messages.get(0).role() == Message.Role.SYSTEM;
  }

  private static List<Message> withoutSystemRole(List<Message> messages) {
    if (!hasSystemRole(messages)) {
      return messages;
    }
    List<Message> rest = new ArrayList<>(messages.subList(1, messages.size()));
    rest.set(0, Message.user(messages.get(0).content() + "\n\n" + rest.get(0).content()));
    return rest;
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
}
