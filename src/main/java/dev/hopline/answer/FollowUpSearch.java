package dev.hopline.answer;

import dev.hopline.core.Texts;
import dev.hopline.core.WeightedText;
import dev.hopline.model.Message;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Searches for a follow-up question without a chat model. It searches twice: for the question
 * alone, and with the earlier turns added at a lower weight. The second result is used unless its
 * best hit matches the question much worse, which means that the subject has changed. No word list
 * is involved, so this works in any language.
 */
final class FollowUpSearch {
  /** The weight of each speaker's last turn, where the question has weight 1. */
  private static final float LAST_TURN = 0.15f;

  /** The factor by which a speaker's weight falls with each older turn. */
  private static final float FADING = 0.4f;

  private static final int TURNS_READ = 6;
  private static final int MAX_TURN_CHARS = 600;

  /** The share of its matched terms that the best hit may lose when the earlier turns are added. */
  private static final double MAY_LOSE = 0.6;

  private FollowUpSearch() {}

  /** {@code turns} are oldest first. */
  static SearchResult search(
      SearchRequest request, List<Message> turns, Function<SearchRequest, SearchResult> search) {
    SearchResult alone = search.apply(request);
    if (turns.isEmpty()) {
      return alone;
    }
    SearchResult joined = search.apply(request.withBackground(background(turns)));
    return changesSubject(alone, joined) ? alone : joined;
  }

  /** Newest first. */
  private static List<WeightedText> background(List<Message> turns) {
    List<WeightedText> texts = new ArrayList<>();
    float user = LAST_TURN;
    float assistant = LAST_TURN;
    for (int at = turns.size() - 1; at >= Math.max(0, turns.size() - TURNS_READ); at--) {
      String text = Texts.head(turns.get(at).content(), MAX_TURN_CHARS);
      if (turns.get(at).role() == Message.Role.USER) {
        texts.add(new WeightedText(text, user));
        user *= FADING;
      } else if (!text.startsWith(Answer.NOTHING_FOUND)) {
        texts.add(new WeightedText(text, assistant));
        assistant *= FADING;
      }
    }
    return texts;
  }

  private static boolean changesSubject(SearchResult alone, SearchResult joined) {
    if (alone.hits().isEmpty() || joined.hits().isEmpty()) {
      return joined.hits().isEmpty();
    }
    QuestionTerms terms = new QuestionTerms(alone.query());
    Hit best = alone.hits().get(0);
    BitSet withTurns = terms.inAllOf(joined.hits().get(0));
    BitSet held = terms.inAllOf(best);
    BitSet lost = QuestionTerms.without(held, withTurns);
    BitSet gained = QuestionTerms.without(withTurns, held);
    BitSet subjectLost = QuestionTerms.both(lost, terms.inSubjectOf(best));
    boolean namesAnother = !QuestionTerms.both(subjectLost, terms.names()).isEmpty();
    double loss = terms.share(lost, held) - terms.share(gained, terms.asked());
    return namesAnother || (loss > MAY_LOSE && (lost.cardinality() > 1 || !subjectLost.isEmpty()));
  }
}
