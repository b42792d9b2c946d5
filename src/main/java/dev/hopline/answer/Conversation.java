package dev.hopline.answer;

import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Cancellation;
import dev.hopline.model.Chat;
import dev.hopline.model.Message;
import dev.hopline.model.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The chat history before a question, trimmed for a prompt. It can have the model rewrite a
 * follow-up as a standalone question.
 */
final class Conversation {
  private static final int MAX_TURNS = 10;
  private static final int MAX_TURN_TOKENS = 400;
  private static final int MAX_USER_TURN_CHARS = 1_600;
  private static final int MAX_INSTRUCTION_TOKENS = 4_000;

  private static final String REWRITE =
      """
      Rewrite the user's last question so that it can be understood without the conversation: \
      replace pronouns and references by the names they stand for. Keep its language. Do not \
      answer it. Reply with the rewritten question alone.""";

  private static final Message OPENING = Message.user("(The conversation begins.)");

  private final String instructions;
  private final List<Message> turns = new ArrayList<>();

  Conversation(List<Message> history) {
    String system =
        history.stream()
            .filter(turn -> turn.role() == Message.Role.SYSTEM)
            .map(Message::content)
            .collect(Collectors.joining("\n\n"));
    this.instructions = Tokens.head(system, MAX_INSTRUCTION_TOKENS);
    List<Message> spoken =
        history.stream().filter(turn -> turn.role() != Message.Role.SYSTEM).toList();
    for (Message turn : spoken.subList(Math.max(0, spoken.size() - MAX_TURNS), spoken.size())) {
      // Markers of earlier answers belong to other passages than this answer's.
      String content = MarkerFilter.withoutMarkers(shortened(turn));
      if (!content.isBlank()) {
        turns.add(new Message(turn.role(), content));
      }
    }
  }

  private static String shortened(Message turn) {
    return turn.role() == Message.Role.USER
        ? LongMessage.abridged(turn.content(), MAX_USER_TURN_CHARS)
        : Tokens.head(turn.content(), MAX_TURN_TOKENS);
  }

  /**
   * Builds a prompt of Hopline's instructions, the history and a last user message. Many chat
   * templates need a single system message, then alternating turns that start and end with the
   * user's.
   */
  List<Message> between(String ownInstructions, String lastMessage) {
    String system =
        instructions.isBlank() ? ownInstructions : ownInstructions + "\n\n" + instructions;
    List<Message> messages = new ArrayList<>(List.of(Message.system(system)));
    if (!turns.isEmpty() && turns.get(0).role() == Message.Role.ASSISTANT) {
      messages.add(OPENING);
    }
    turns.forEach(turn -> addOrJoin(messages, turn));
    addOrJoin(messages, Message.user(lastMessage));
    return messages;
  }

  private static void addOrJoin(List<Message> messages, Message turn) {
    int last = messages.size() - 1;
    if (messages.get(last).role() == turn.role()) {
      String joined = messages.get(last).content() + "\n\n" + turn.content();
      messages.set(last, new Message(turn.role(), joined));
    } else {
      messages.add(turn);
    }
  }

  boolean hasEarlierQuestion() {
    return !turns.isEmpty();
  }

  /** What the user said last, or else the assistant. There must be a turn. */
  String lastQuestion() {
    return turns.stream()
        .filter(turn -> turn.role() == Message.Role.USER)
        .reduce((earlier, later) -> later)
        .orElse(turns.get(turns.size() - 1))
        .content();
  }

  /** Oldest first. */
  List<Message> turns() {
    return turns;
  }

  /** Asks the model what the question means on its own; empty if its reply is of no use. */
  Optional<String> standalone(
      String question, Chat chat, UsageMeter usage, Cancellation cancellation) {
    String transcript =
        turns.stream()
            .map(turn -> turn.role().name().toLowerCase(Locale.ROOT) + ": " + turn.content())
            .collect(Collectors.joining("\n"));
    String prompt = Message.fenced("conversation", transcript) + "\nLast question: " + question;
    Chat.Reply reply =
        chat.answer(List.of(Message.system(REWRITE), Message.user(prompt)), usage, cancellation);
    String rewritten = Texts.oneLine(reply.text());
    return rewritten.isEmpty() || reply.cutOff()
        ? Optional.empty()
        : Optional.of(Texts.head(rewritten, Limits.QUERY_CHARS));
  }
}
