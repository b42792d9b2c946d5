package dev.hopline.answer;

import dev.hopline.search.SearchResult;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The best quotations for a question, and the confidence that the retrieved passages answer it.
 *
 * @param quotes absent if there are no passages
 * @param confidence from 0 to 1, that the passages hold the answer
 * @param missingWords the question's words that the best passages lack
 */
record AnswerEvidence(@Nullable QuotedAnswer quotes, double confidence, List<String> missingWords) {
  static AnswerEvidence of(
      String question,
      SearchResult found,
      NumberedContext context,
      Function<List<String>, List<Double>> reranker) {
    if (found.hits().isEmpty()) {
      return new AnswerEvidence(null, 0, List.of());
    }
    ScoredExcerpts scoredExcerpts =
        new ScoredExcerpts(question, found, context, reranker, QuoteSignal.WEIGHTS);
    double[] chances = scoredExcerpts.chances(QuoteSignal.WEIGHTS);
    BitSet chosen = new QuoteSelection(scoredExcerpts, chances).choose();
    Confidence confidence = new Confidence(scoredExcerpts, chosen);
    return new AnswerEvidence(
        new QuotedAnswer(scoredExcerpts.candidates(), chosen),
        confidence.value(),
        confidence.missingWords());
  }

  /** A sentence on what was not found, to follow {@link Answer#NOTHING_FOUND}. */
  String whatIsMissing() {
    if (quotes == null) {
      return "No passage matches it.";
    }
    if (missingWords.isEmpty()) {
      return "Passages with its words were found, but none clearly answers it.";
    }
    List<String> quoted = missingWords.stream().map(word -> "“" + word + "”").toList();
    int last = quoted.size() - 1;
    String others = last == 0 ? "" : String.join(", ", quoted.subList(0, last)) + " or ";
    return "The closest passages do not mention " + others + quoted.get(last) + ".";
  }
}
