package dev.hopline.answer;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.model.Message;
import dev.hopline.search.SearchRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a request for an answer.
 *
 * @param maxTokens the budget of the context
 * @param history the turns before it, oldest first
 * @param global whether it is about the documents as a whole
 * @param minConfidence below which it is declined; if absent, the tenant's setting or the default
 */
@Internal
public record Inquiry(
    SearchRequest search,
    int maxTokens,
    List<Message> history,
    boolean global,
    @Nullable Double minConfidence) {
  public Inquiry {
    if (minConfidence != null && !(minConfidence >= 0 && minConfidence <= 1)) {
      throw HoplineException.invalid("minAnswerConfidence must be between 0 and 1.");
    }
  }

  /** A question with no threshold of its own. */
  public Inquiry(SearchRequest search, int maxTokens, List<Message> history, boolean global) {
    this(search, maxTokens, history, global, null);
  }
}
