package dev.hopline.answer;

import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import dev.hopline.search.Hit;
import java.util.List;
import java.util.function.Consumer;

/**
 * Callbacks for streaming an answer: its sources once, then its text in pieces. A callback that
 * throws aborts the answer.
 */
@Internal
public record AnswerListener(Consumer<Sources> sources, Consumer<String> tokens) {
  /** What the answer will be made from. */
  public record Sources(
      List<NumberedContext.Source> sources, List<Hit> hits, List<SourcedFact> facts) {}
}
