package dev.hopline.answer;

import dev.hopline.core.SourcedFact;
import dev.hopline.core.Usage;
import dev.hopline.search.Hit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reply to a question.
 *
 * @param searchedFor what a follow-up question was taken to mean; absent if searched as asked
 * @param warnings what failed on the way, and what was done instead
 */
public record Answer(
    String answer,
    By answeredBy,
    List<Citation> citations,
    List<Hit> hits,
    List<SourcedFact> facts,
    Usage usage,
    @Nullable String searchedFor,
    List<String> warnings) {

  static final String NOTHING_FOUND = "The documents do not answer this question.";
  static final String CUT_OFF = "The answer is cut off: the chat model ran out of tokens.";

  public boolean wasCutOff() {
    return warnings.contains(CUT_OFF);
  }

  /** Who wrote the answer. */
  public enum By {
    MODEL,
    QUOTES,
    NONE
  }
}
