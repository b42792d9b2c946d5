package dev.hopline.answer;

import dev.hopline.index.analysis.AskingClause;
import dev.hopline.index.analysis.Language;
import dev.hopline.scoring.LogOdds;
import dev.hopline.scoring.Weights;
import dev.hopline.search.SearchResult;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The excerpts of a context, each with its probability of being part of the answer. All are scored
 * by their words and position. The likeliest are then also scored by the built-in embedding model,
 * for an English question, and by the reranker if the request has one.
 */
final class ScoredExcerpts {
  private static final int EXCERPTS_EMBEDDED = 14;
  private static final int EXCERPTS_RERANKED = 10;

  /** Keeps a reranker's score this far from 0 and 1, so that its log-odds are finite. */
  private static final double LEAST_SCORE = 1e-5;

  private final String question;
  private final SearchResult found;
  private final QuestionTerms terms;
  private final List<QuoteCandidate> candidates;
  private final Map<Integer, Similarity.Match> meanings = new HashMap<>();
  private double bestReranked = Double.NaN;

  /** {@code found} has hits. {@code reranker} gives no scores if there is none or it fails. */
  ScoredExcerpts(
      String question,
      SearchResult found,
      NumberedContext context,
      Function<List<String>, List<Double>> reranker,
      Weights<QuoteSignal> weights) {
    this.question = question;
    this.found = found;
    this.terms = new QuestionTerms(found.query());
    List<QuotableChunk> chunks = QuotableChunk.allOf(found, context, terms);
    this.candidates = new QuoteScoring(question, found, terms, chunks).candidates();
    if (found.query().language() == Language.ENGLISH) {
      addMeaning(likeliest(weights, EXCERPTS_EMBEDDED));
    }
    addReranked(likeliest(weights, EXCERPTS_RERANKED), reranker);
  }

  private List<Integer> likeliest(Weights<QuoteSignal> weights, int count) {
    double[] chances = chances(weights);
    return IntStream.range(0, chances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -chances[at]))
        .limit(count)
        .toList();
  }

  private void addMeaning(List<Integer> chosen) {
    BitSet subject = candidates.get(0).chunk().subject();
    Similarity similarity =
        new Similarity(
            question, focusBeside(subject), terms, QuestionTerms.without(terms.asking(), subject));
    chosen.forEach(at -> meanings.put(at, similarity.of(candidates.get(at).excerpt().inContext())));
    double usual =
        meanings.values().stream().mapToDouble(Similarity.Match::focusCosine).average().orElse(0);
    meanings.forEach(
        (at, match) -> {
          QuoteCandidate candidate = candidates.get(at);
          BitSet lacking = QuestionTerms.without(terms.asked(), candidate.held());
          double synonyms =
              lacking.stream()
                  .mapToDouble(term -> terms.get(term).weight() * match.nearest()[term])
                  .sum();
          candidate
              .signals()
              .add(QuoteSignal.MEANING, 4 * (match.focusCosine() - usual))
              .add(
                  QuoteSignal.SYNONYMS,
                  synonyms == 0 ? 0 : synonyms / terms.weightOf(terms.asked()));
        });
  }

  /** The asking clause without the words for the subject, unless it has no others. */
  private String focusBeside(BitSet subject) {
    String clause = AskingClause.of(question);
    if (QuestionTerms.without(terms.asking(), subject).isEmpty()) {
      return clause;
    }
    return Pattern.compile("\\s+")
        .splitAsStream(clause)
        .filter(word -> !terms.in(word).intersects(subject))
        .collect(Collectors.joining(" "));
  }

  private void addReranked(List<Integer> chosen, Function<List<String>, List<Double>> reranker) {
    List<String> texts =
        chosen.stream()
            .map(candidates::get)
            .map(one -> one.chunk().hit().title() + "\n" + one.excerpt().inContext())
            .toList();
    double[] odds =
        reranker.apply(texts).stream()
            .mapToDouble(score -> LogOdds.of(score, LEAST_SCORE))
            .toArray();
    double usual = Arrays.stream(odds).average().orElse(0);
    for (int at = 0; at < odds.length; at++) {
      candidates.get(chosen.get(at)).signals().add(QuoteSignal.RERANKER, (odds[at] - usual) / 4);
    }
    bestReranked = Arrays.stream(odds).max().orElse(Double.NaN);
  }

  /** Each candidate's probability: the softmax of their points. */
  double[] chances(Weights<QuoteSignal> weights) {
    double[] points =
        candidates.stream().mapToDouble(one -> weights.pointsFor(one.signals())).toArray();
    double best = Arrays.stream(points).max().orElse(0);
    double[] odds = Arrays.stream(points).map(one -> Math.exp(one - best)).toArray();
    double all = Arrays.stream(odds).sum();
    return Arrays.stream(odds).map(one -> one / all).toArray();
  }

  String question() {
    return question;
  }

  SearchResult found() {
    return found;
  }

  QuestionTerms terms() {
    return terms;
  }

  /** In the order of the context. */
  List<QuoteCandidate> candidates() {
    return candidates;
  }

  /** How the candidate at that place compares by meaning, if it was embedded. */
  Optional<Similarity.Match> meaningOf(int candidate) {
    return Optional.ofNullable(meanings.get(candidate));
  }

  /** The logarithm of the best odds that a reranker gave; NaN without one. */
  double bestReranked() {
    return bestReranked;
  }
}
