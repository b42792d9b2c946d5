package dev.hopline.answer;

import static dev.hopline.answer.QuestionTerms.both;
import static dev.hopline.answer.QuestionTerms.either;
import static dev.hopline.answer.QuestionTerms.without;

import dev.hopline.core.Names;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Ngrams;
import dev.hopline.index.analysis.Word;
import dev.hopline.scoring.Signals;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits the quotable chunks into excerpts, and computes the {@link QuoteSignal}s that need no
 * model.
 */
final class QuoteScoring {
  private static final double MOST_POINTS_BEHIND = 12;
  private static final int HITS_LED_TO = 3;

  /** An excerpt's effect on later ones decays by a factor of e over this many words. */
  private static final double FADING_WORDS = 50;

  private static final Pattern SOLUTION =
      Pattern.compile(
          "(?iU)\\b(re)?sol(v|ution)|\\b(answer|work-?arounds?|fix(es)?|remed\\w+|conclusions?|procedure"
              + "|l[oö]sung|antwort|r[ée]ponse|soluci[oó]n|respuesta|решение|ответ)\\b|解决|解決");
  private static final Pattern PROBLEM =
      Pattern.compile(
          "(?iU)\\b(problem\\w*|symptom\\w*|question|issue|error description|frage|проблема)\\b");

  private final String question;
  private final SearchResult found;
  private final QuestionTerms terms;
  private final AnswerType type;
  private final Set<String> askedWords;
  private final Set<String> askedPairs;
  private final List<QuoteCandidate> candidates = new ArrayList<>();
  private final double[] termWeights;

  QuoteScoring(
      String question, SearchResult found, QuestionTerms terms, List<QuotableChunk> chunks) {
    this.question = question;
    this.found = found;
    this.terms = terms;
    this.type = AnswerType.askedBy(question);
    this.askedWords = Set.copyOf(Names.words(question));
    this.askedPairs = pairsOf(Names.words(question));
    for (QuotableChunk chunk : chunks) {
      for (Excerpt excerpt : ExcerptSplitter.split(chunk.hit())) {
        BitSet held = terms.in(excerpt.inContext());
        candidates.add(
            new QuoteCandidate(
                excerpt, chunk, held, excerpt.length(), new Signals<>(QuoteSignal.class)));
      }
    }
    this.termWeights = new double[terms.count()];
    Arrays.setAll(termWeights, this::weightAmongExcerpts);
  }

  /**
   * Weights a term by its rarity among the excerpts too. One that is in all of them, as a
   * contract's parties are, does not help to choose.
   */
  private double weightAmongExcerpts(int term) {
    long holders = candidates.stream().filter(candidate -> candidate.held().get(term)).count();
    return Math.sqrt(terms.get(term).weight()) * Math.log(1 + candidates.size() / (holders + 1.0));
  }

  /** All excerpts of the chunks, in order. */
  List<QuoteCandidate> candidates() {
    double[] matches = candidates.stream().mapToDouble(one -> match(one.held())).toArray();
    double best = Math.max(1e-9, Arrays.stream(matches).max().orElse(0));
    double bestAsking =
        Math.max(1e-9, candidates.stream().mapToDouble(this::askingMatch).max().orElse(0));
    for (int at = 0; at < matches.length; at++) {
      QuoteCandidate candidate = candidates.get(at);
      candidate.signals().add(QuoteSignal.ASKING_MATCH, askingMatch(candidate) / bestAsking);
      candidate
          .signals()
          .add(QuoteSignal.MATCH, matches[at])
          .add(QuoteSignal.RELATIVE_MATCH, matches[at] / best);
      addWording(candidate);
      addForm(candidate);
    }
    candidates.stream().map(QuoteCandidate::chunk).distinct().forEach(this::addChunk);
    addSurroundings();
    if (found.query().language() != Language.ENGLISH) {
      addNgrams();
    }
    return candidates;
  }

  private double match(BitSet held) {
    return QuestionTerms.share(held, terms.asked(), term -> termWeights[term]);
  }

  private double askingMatch(QuoteCandidate candidate) {
    return match(without(both(candidate.held(), terms.asking()), candidate.chunk().subject()));
  }

  private void addChunk(QuotableChunk chunk) {
    List<QuoteCandidate> own =
        candidates.stream().filter(one -> one.chunk().equals(chunk)).toList();
    Hit best = found.hits().get(0);
    BitSet firstSubject = candidates.get(0).chunk().subject();
    boolean hop = !chunk.hit().via().isEmpty();
    boolean leadsOn =
        found.hits().stream()
            .limit(HITS_LED_TO)
            .flatMap(hit -> hit.via().stream())
            .anyMatch(step -> step.fromChunkId().equals(chunk.hit().chunkId()));
    double behind = Math.min(MOST_POINTS_BEHIND, chunk.ranked().pointsBehind(best));
    Signals<QuoteSignal> signals =
        Signals.of(QuoteSignal.BEHIND, behind / 4)
            .add(QuoteSignal.RANK, Math.log(1.0 + chunk.rank()))
            .add(QuoteSignal.NEIGHBOUR, chunk.isNeighbour())
            .add(QuoteSignal.AFTER_HOP, hop)
            .add(
                QuoteSignal.AFTER_HOP_WHILE_OPEN,
                hop ? 1 - terms.share(chunk.beforeHop(), terms.asked()) : 0)
            .add(
                QuoteSignal.AFTER_NEEDLESS_HOP,
                hop
                    && without(terms.asked(), either(terms.names(), firstSubject)).cardinality()
                        <= 1)
            .add(
                QuoteSignal.AFTER_COMPLETE_HOP,
                hop && without(terms.asked(), chunk.beforeHop()).isEmpty())
            .add(QuoteSignal.BEFORE_HOP, leadsOn)
            .add(
                QuoteSignal.CHUNK_MATCH,
                own.stream().mapToDouble(QuoteScoring::relativeMatch).max().orElse(0))
            .add(QuoteSignal.CHUNK_LENGTH, Math.log(own.size()));
    own.forEach(candidate -> candidate.signals().addAll(signals));
    own.get(0).signals().add(QuoteSignal.FIRST, true);
  }

  private void addWording(QuoteCandidate candidate) {
    QuotableChunk chunk = candidate.chunk();
    BitSet open = without(terms.asked(), either(chunk.subject(), chunk.beforeHop()));
    List<String> words = Names.words(candidate.excerpt().text());
    long echoed = words.stream().filter(askedWords::contains).count();
    long pairs = pairsOf(words).stream().filter(askedPairs::contains).count();
    candidate
        .signals()
        .add(
            QuoteSignal.OPEN_MATCH,
            QuestionTerms.share(candidate.held(), open, term -> termWeights[term]))
        .add(QuoteSignal.COMPLETE, !open.isEmpty() && without(open, candidate.held()).isEmpty())
        .add(QuoteSignal.SCENE_MATCH, match(without(candidate.held(), terms.asking())))
        .add(
            QuoteSignal.BACKGROUND,
            QuestionTerms.share(candidate.held(), terms.background(), term -> termWeights[term]))
        .add(QuoteSignal.PHRASES, (double) pairs / Math.max(1, askedPairs.size()))
        .add(QuoteSignal.ECHO, Math.pow((double) echoed / Math.max(1, words.size()), 2))
        .add(
            QuoteSignal.HEADING_MATCH,
            match(without(terms.in(candidate.excerpt().heading()), chunk.subject())));
  }

  private void addForm(QuoteCandidate candidate) {
    Excerpt excerpt = candidate.excerpt();
    boolean solution = SOLUTION.matcher(excerpt.heading()).find();
    candidate
        .signals()
        .add(QuoteSignal.ASKED_TYPE, type.isIn(excerpt.text(), question))
        .add(QuoteSignal.SOLUTION, solution)
        .add(QuoteSignal.PROBLEM, !solution && PROBLEM.matcher(excerpt.heading()).find())
        .add(QuoteSignal.LENGTH, Math.log(1 + candidate.length()))
        .add(QuoteSignal.FINISHED, excerpt.isFinished())
        .add(QuoteSignal.IS_QUESTION, excerpt.isQuestion())
        .add(QuoteSignal.IS_HEADING, excerpt.kind() == Excerpt.Kind.HEADING)
        .add(QuoteSignal.IS_CODE, excerpt.kind() == Excerpt.Kind.CODE);
  }

  /**
   * Adds the signals from preceding excerpts, since an answer usually follows the words that repeat
   * its question.
   */
  private void addSurroundings() {
    double earlier = 0;
    double introduced = 0;
    double solution = 0;
    for (int at = 1; at < candidates.size(); at++) {
      QuoteCandidate before = candidates.get(at - 1);
      QuoteCandidate candidate = candidates.get(at);
      double fading = candidate.isBeside(before) ? Math.exp(-before.length() / FADING_WORDS) : 0;
      double match = candidate.isBeside(before) ? relativeMatch(before) : 0;
      Excerpt lead = before.excerpt();
      boolean heading = lead.kind() == Excerpt.Kind.HEADING;
      earlier = Math.max(match, earlier * fading);
      introduced =
          Math.max(
              heading || lead.isQuestion() || lead.announces() ? match : 0, introduced * fading);
      solution =
          heading && candidate.isBeside(before)
              ? before.signals().get(QuoteSignal.SOLUTION)
              : solution * fading;
      candidate
          .signals()
          .add(QuoteSignal.MATCH_BEFORE, match)
          .add(QuoteSignal.MATCH_EARLIER, earlier)
          .add(QuoteSignal.INTRODUCED, introduced)
          .add(QuoteSignal.SOLUTION_START, solution);
    }
  }

  private void addNgrams() {
    Set<String> asked = ngramsOf(question);
    for (QuoteCandidate candidate : candidates) {
      long shared =
          ngramsOf(candidate.excerpt().inContext()).stream().filter(asked::contains).count();
      candidate.signals().add(QuoteSignal.NGRAMS, (double) shared / Math.max(1, asked.size()));
    }
  }

  private Set<String> ngramsOf(String text) {
    return new HashSet<>(Ngrams.of(Word.allIn(text), found.query().language()));
  }

  private static double relativeMatch(QuoteCandidate candidate) {
    return candidate.signals().get(QuoteSignal.RELATIVE_MATCH);
  }

  private static Set<String> pairsOf(List<String> words) {
    Set<String> pairs = new HashSet<>();
    for (int at = 1; at < words.size(); at++) {
      pairs.add(words.get(at - 1) + " " + words.get(at));
    }
    return pairs;
  }
}
