package dev.hopline.answer;

import dev.hopline.core.Internal;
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
 * @param confidence from 0 to 1, that the hits hold the answer; absent for a global question
 */
@Internal
public record Answer(
    String answer,
    By answeredBy,
    List<Citation> citations,
    List<Hit> hits,
    List<SourcedFact> facts,
    Usage usage,
    @Nullable String searchedFor,
    List<String> warnings,
    @Nullable Double confidence) {

  /** An answer with no confidence. */
  public Answer(
      String answer,
      By answeredBy,
      List<Citation> citations,
      List<Hit> hits,
      List<SourcedFact> facts,
      Usage usage,
      @Nullable String searchedFor,
      List<String> warnings) {
    this(answer, answeredBy, citations, hits, facts, usage, searchedFor, warnings, null);
  }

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
