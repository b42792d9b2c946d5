package dev.hopline.answer;

import static dev.hopline.answer.QuestionTerms.both;
import static dev.hopline.answer.QuestionTerms.either;
import static dev.hopline.answer.QuestionTerms.without;

import dev.hopline.core.Names;
import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.LanguageDetector;
import dev.hopline.index.analysis.Word;
import dev.hopline.scoring.Signals;
import dev.hopline.search.Hit;
import dev.hopline.search.QueryAnalysis;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Estimates the probability that the chosen excerpts answer the question, by a logistic model over
 * {@link ConfidenceSignal}.
 */
final class Confidence {
  private static final double MOST_POINTS = 12;
  private static final int HITS_COMPARED = 8;
  private static final int FEW_HITS = 5;
  private static final int MAX_WORDS_NAMED = 4;

  /**
   * A question of up to this many terms has shortness 1. That decays by a factor of e for every
   * {@code FADING_TERMS} more.
   */
  private static final int SHORT_TERMS = 4;

  private static final double FADING_TERMS = 5;

  /** A term counts as found through a synonym from this similarity on. */
  private static final double SYNONYM = 0.5;

  /**
   * For a hit in another language than the question, a standout of this size gives confidence 1.
   */
  private static final double SURE_STANDOUT = 0.8;

  private static final double MOST_SHARED_ACROSS_LANGUAGES = 0.5;

  private final ScoredExcerpts scoredExcerpts;
  private final QuestionTerms terms;
  private final BitSet chosen;
  private final BitSet inQuotedChunks = new BitSet();
  private final BitSet inSubjects = new BitSet();
  private final BitSet inAnyChunk = new BitSet();
  private final List<Similarity.Match> meanings;

  Confidence(ScoredExcerpts scoredExcerpts, BitSet chosen) {
    this.scoredExcerpts = scoredExcerpts;
    this.terms = scoredExcerpts.terms();
    this.chosen = chosen;
    scoredExcerpts.candidates().forEach(candidate -> inAnyChunk.or(candidate.chunk().held()));
    for (QuoteCandidate quoted : quoted()) {
      inQuotedChunks.or(quoted.chunk().held());
      inSubjects.or(quoted.chunk().subject());
    }
    this.meanings =
        chosen.stream().mapToObj(scoredExcerpts::meaningOf).flatMap(Optional::stream).toList();
  }

  /** From 0 to 1. */
  double value() {
    double odds = Math.exp(ConfidenceSignal.WEIGHTS.pointsFor(signals()));
    double byStandout =
        isAcrossLanguages()
            ? scoredExcerpts.found().query().standout().orElse(0) / SURE_STANDOUT
            : 0;
    return Math.round(1000 * Math.max(odds / (1 + odds), Math.min(1, byStandout))) / 1000.0;
  }

  /**
   * Whether a multilingual embedder found the best hit in another language than the question's, so
   * that shared words say nothing.
   */
  private boolean isAcrossLanguages() {
    QueryAnalysis query = scoredExcerpts.found().query();
    if (!query.multilingual() || coverage() > MOST_SHARED_ACROSS_LANGUAGES) {
      return false;
    }
    Set<Language> any = EnumSet.allOf(Language.class);
    Language ofHit =
        LanguageDetector.detect(
            Word.allIn(scoredExcerpts.found().hits().get(0).text()), any, query.language());
    return LanguageDetector.detect(Word.allIn(scoredExcerpts.question()), any, ofHit) != ofHit;
  }

  Signals<ConfidenceSignal> signals() {
    double length = Math.log(1.0 + terms.asked().cardinality());
    boolean followUp = !terms.background().isEmpty();
    boolean reranked = !Double.isNaN(scoredExcerpts.bestReranked());
    return Signals.of(ConfidenceSignal.BASE, 1)
        .add(ConfidenceSignal.TERMS, length)
        .add(ConfidenceSignal.SHORT, shortness())
        .add(ConfidenceSignal.FOLLOW_UP, followUp)
        .add(ConfidenceSignal.FOLLOW_UP_TERMS, followUp ? length : 0)
        .addAll(ofWords())
        .addAll(ofMeaning())
        .addAll(ofRanking())
        .add(ConfidenceSignal.RERANKED, reranked)
        .add(ConfidenceSignal.RERANKER, reranked ? scoredExcerpts.bestReranked() / 4 : 0);
  }

  private Signals<ConfidenceSignal> ofWords() {
    BitSet focus = focus();
    double found =
        focus.stream().mapToDouble(term -> terms.get(term).weight() * presenceOf(term)).sum();
    double focusFound = focus.isEmpty() ? 1 : found / Math.max(1e-9, terms.weightOf(focus));
    List<String> title = Names.words(scoredExcerpts.found().hits().get(0).title());
    List<String> question = Names.words(scoredExcerpts.question());
    double titleAsked =
        (double) title.stream().filter(question::contains).count() / Math.max(1, title.size());
    boolean typeFound =
        AnswerType.askedBy(scoredExcerpts.question()) != AnswerType.OTHER
            && quoted().stream().anyMatch(one -> one.signals().get(QuoteSignal.ASKED_TYPE) != 0);
    double unknownFocus =
        shortness()
            * both(focus, unknown()).stream()
                .mapToDouble(term -> 1 - presenceOf(term))
                .max()
                .orElse(0);
    return Signals.of(ConfidenceSignal.FOCUS, focusFound)
        .add(ConfidenceSignal.UNKNOWN_FOCUS, unknownFocus)
        .add(
            ConfidenceSignal.UNKNOWN_FOCUS_OF_NAME,
            unknownFocus * terms.share(inSubjects, terms.names()))
        .add(ConfidenceSignal.TITLE, titleAsked)
        .add(ConfidenceSignal.TITLE_WITHOUT_FOCUS, titleAsked * Math.max(0, 1 - 3 * focusFound))
        .add(ConfidenceSignal.NAME_NOWHERE, !without(terms.names(), inAnyChunk).isEmpty())
        .add(ConfidenceSignal.UNKNOWN_NAMES, shortness() * terms.share(unknown(), terms.names()))
        .add(ConfidenceSignal.TYPE_FOUND, typeFound);
  }

  private Signals<ConfidenceSignal> ofMeaning() {
    if (scoredExcerpts.found().query().language() != Language.ENGLISH) {
      return Signals.of(ConfidenceSignal.FOREIGN, 1)
          .add(ConfidenceSignal.FOREIGN_COVERAGE, coverage())
          .add(
              ConfidenceSignal.NGRAMS,
              best(scoredExcerpts.candidates(), one -> one.signals().get(QuoteSignal.NGRAMS)));
    }
    double subject = terms.share(inSubjects, terms.asked());
    return Signals.of(ConfidenceSignal.MEANING, 2 * best(meanings, Similarity.Match::cosine))
        .add(
            ConfidenceSignal.FOCUS_MEANING,
            2 * subject * best(meanings, Similarity.Match::focusCosine));
  }

  /**
   * The signals for how far the best hit leads the others. With too few hits to compare, the
   * coverage of the question is used instead.
   */
  private Signals<ConfidenceSignal> ofRanking() {
    List<Hit> hits = scoredExcerpts.found().hits();
    Hit last = hits.get(Math.min(hits.size(), HITS_COMPARED) - 1);
    double margin =
        hits.size() < FEW_HITS
            ? coverage()
            : Math.min(1, last.pointsBehind(hits.get(0)) / MOST_POINTS);
    double someFocus = focus().stream().mapToDouble(this::presenceOf).max().orElse(1);
    double standout = 2 * scoredExcerpts.found().query().standout().orElse(coverage() / 2);
    return Signals.of(ConfidenceSignal.MARGIN_WITH_FOCUS, margin * someFocus)
        .add(ConfidenceSignal.MARGIN_WHEN_LONG, margin * (1 - shortness()))
        .add(ConfidenceSignal.STANDOUT, standout);
  }

  private BitSet focus() {
    return without(terms.asked(), either(inSubjects, terms.names()));
  }

  private BitSet unknown() {
    return terms.where(term -> term.kind() == QueryTerm.Kind.UNKNOWN);
  }

  private double coverage() {
    return terms.asked().isEmpty() ? 1 : terms.share(inQuotedChunks, terms.asked());
  }

  private double shortness() {
    return Math.exp(-Math.max(0, terms.asked().cardinality() - SHORT_TERMS) / FADING_TERMS);
  }

  /** 1 if the quoted chunks have the term, else its best similarity to a word of a quotation. */
  private double presenceOf(int term) {
    return inQuotedChunks.get(term) ? 1 : best(meanings, match -> match.nearest()[term]);
  }

  private static <T> double best(List<T> all, ToDoubleFunction<T> measure) {
    return all.stream().mapToDouble(measure).max().orElse(0);
  }

  private List<QuoteCandidate> quoted() {
    return chosen.stream().mapToObj(scoredExcerpts.candidates()::get).toList();
  }

  /** The question's rarest words that the best passages lack, in the question's order. */
  List<String> missingWords() {
    return without(terms.asked(), inQuotedChunks).stream()
        .filter(term -> presenceOf(term) < SYNONYM && !terms.get(term).word().variant())
        .boxed()
        .sorted(Comparator.comparingDouble(term -> -terms.get(term).weight()))
        .limit(MAX_WORDS_NAMED)
        .sorted()
        .map(term -> terms.get(term).word().text())
        .toList();
  }
}
