package dev.hopline.client;

import dev.hopline.client.model.ContextSource;
import java.util.List;

/** Receives an answer while it is written, in the thread that asked. Throwing ends the answer. */
@FunctionalInterface
public interface AnswerListener {
  /** Receives the next piece of the text. */
  void onText(String piece);

  /** Receives the numbered passages, before any text. */
  default void onSources(List<ContextSource> sources) {}
}
