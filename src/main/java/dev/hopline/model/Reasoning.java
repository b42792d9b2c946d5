package dev.hopline.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the reasoning that some models put before one reply, also from a stream.
 *
 * <p>Some chat templates open the tag in the prompt, so that the reply only closes it. Until then
 * the reasoning looks like an answer, and is let through unless it was expected. {@link #reply}
 * never holds it.
 */
final class Reasoning {
  private enum State {
    /** An opening tag may come next. */
    AT_START,
    /** After an opening tag. */
    IN_BLOCK,
    /** No tag so far: this is the reply, unless a closing tag follows. */
    UNTAGGED,
    IN_REPLY
  }

  private final List<Message> prompt;
  private final boolean expected;
  private final StringBuilder text = new StringBuilder();
  private State state = State.AT_START;
  private @Nullable ReasoningTag tag;
  private boolean openedByTemplate;
  private int replyStart;
  private int scanned;
  private int sent;

  /** With {@code expected}, untagged text is held back until a closing tag or the end. */
  Reasoning(List<Message> prompt, boolean expected) {
    this.prompt = prompt;
    this.expected = expected;
  }

  /** Takes the next piece and returns what can be shown now. */
  String accept(String piece) {
    text.append(piece);
    advance(false);
    if (state == State.IN_REPLY) {
      return unsent(text.length());
    }
    return state == State.UNTAGGED && !expected ? unsent(scanned) : "";
  }

  /** Returns what was held back and has turned out to be the reply. */
  String finish(boolean cutOff) {
    advance(true);
    boolean speaksOfTheTag = !cutOff && tag != null && isInPrompt(tag.open());
    if ((state == State.IN_BLOCK && !speaksOfTheTag)
        || (state == State.UNTAGGED && expected && cutOff)) {
      replyStart = text.length();
    }
    return unsent(text.length());
  }

  /** The reply alone, once it is finished. */
  String reply() {
    return text.substring(replyStart).strip();
  }

  /** Whether the reply closed a tag that it never opened, and cannot have copied. */
  boolean wasOpenedByTemplate() {
    return openedByTemplate;
  }

  private void advance(boolean ended) {
    State before;
    do {
      before = state;
      state =
          switch (state) {
            case AT_START -> readStart(ended);
            case IN_BLOCK -> readBlock();
            case UNTAGGED -> readUntagged(ended);
            case IN_REPLY -> State.IN_REPLY;
          };
    } while (state != before);
  }

  private State readStart(boolean ended) {
    while (replyStart < text.length() && Character.isWhitespace(text.charAt(replyStart))) {
      replyStart++;
    }
    scanned = replyStart;
    for (ReasoningTag candidate : ReasoningTag.ALL) {
      String next = ahead(candidate.open().length());
      if (next.equals(candidate.open())) {
        tag = candidate;
        return State.IN_BLOCK;
      }
      if (!ended && candidate.open().startsWith(next)) {
        return State.AT_START;
      }
    }
    return tag == null ? State.UNTAGGED : State.IN_REPLY;
  }

  private State readBlock() {
    String close = requireNonNull(tag).close();
    int at = text.indexOf(close, scanned);
    if (at < 0) {
      scanned = Math.max(scanned, text.length() - close.length());
      return State.IN_BLOCK;
    }
    replyStart = at + close.length();
    return State.AT_START;
  }

  private State readUntagged(boolean ended) {
    for (; scanned < text.length(); scanned++) {
      for (ReasoningTag candidate : ReasoningTag.ALL) {
        String close = candidate.close();
        if (text.charAt(scanned) != close.charAt(0)) {
          continue;
        }
        int needed = close.length() + ReasoningTag.LOOKAHEAD;
        String next = ahead(needed);
        boolean found = next.startsWith(close);
        if (!ended && next.length() < needed && (found || close.startsWith(next))) {
          return State.UNTAGGED;
        }
        if (found && endsReasoning(candidate, next.substring(close.length()))) {
          tag = candidate;
          openedByTemplate = !isInPrompt(close);
          replyStart = scanned + close.length();
          return State.AT_START;
        }
      }
    }
    return State.UNTAGGED;
  }

  private boolean endsReasoning(ReasoningTag candidate, String after) {
    String before = text.substring(replyStart, scanned);
    return candidate.endsReasoning(before, after, isInPrompt(candidate.close()));
  }

  private boolean isInPrompt(String words) {
    return prompt.stream().anyMatch(message -> message.content().contains(words));
  }

  private String ahead(int characters) {
    return text.substring(scanned, Math.min(text.length(), scanned + characters));
  }

  private String unsent(int end) {
    int from = Math.max(sent, replyStart);
    if (from >= end) {
      return "";
    }
    // If reasoning was already streamed, separate it from the reply with a blank line.
    String gap = sent > 0 && sent < replyStart ? "\n\n" : "";
    sent = end;
    return gap + text.substring(from, end);
  }
}
