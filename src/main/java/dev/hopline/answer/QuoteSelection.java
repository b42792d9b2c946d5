package dev.hopline.answer;

import static dev.hopline.answer.QuestionTerms.both;
import static dev.hopline.answer.QuestionTerms.either;
import static dev.hopline.answer.QuestionTerms.without;

import dev.hopline.answer.Excerpt.Kind;
import dev.hopline.core.Names;
import dev.hopline.search.Hit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Chooses the excerpts of an extractive answer. It greedily takes the runs of excerpts whose chance
 * of holding the answer outweighs a cost per word, so a confident answer is short. It also adds
 * what a reader needs with them: the other part of a two-part question, the sentence that explains
 * a hop, and the list or code that a sentence introduces.
 */
final class QuoteSelection {
  private static final double MAX_WORDS = 115;
  private static final int MAX_RUNS = 3;
  private static final int ROWS_OF_A_SHORT_TABLE = 4;

  /**
   * The costs that are subtracted from a run's chance: for each word, for starting a separate run,
   * and for quoting another document.
   */
  private static final double COST_OF_A_WORD = 0.0005;

  private static final double COST_OF_A_RUN = 0.02;
  private static final double COST_OF_A_DOCUMENT = 0.04;

  /** The cost of a word rises by up to this much as the likeliest excerpt's chance nears 1. */
  private static final double COST_WHEN_SURE = 0.005;

  /** The share of the question that a further excerpt must newly cover. */
  private static final double WORTH_A_QUOTE = 0.15;

  private static final double LEAST_CHANCE_OF_A_SECOND_STEP = 0.01;

  /** An announced list or code block is quoted whole up to this length. */
  private static final double MAX_BLOCK_WORDS = 200;

  private static final Pattern REFERS_BACK =
      Pattern.compile(
          "^(He|She|It|They|His|Her|Its|Their|This|These|That|Those|Er|Sie|Es|Il|Elle|Он|Она|Они"
              + "|[^,]{1,30}, (he|she|his|her))\\b");

  private static final Pattern CAPTION = Pattern.compile("\\p{Lu}\\p{L}*( \\p{L}+){0,5}");

  /** The excerpts from {@code first} to {@code last}, and what quoting them gains. */
  private record Run(int first, int last, double gain) {}

  private final QuestionTerms terms;
  private final List<QuoteCandidate> candidates;
  private final double[] chances;
  private final double costOfAWord;
  private final BitSet chosen = new BitSet();
  private final Set<String> said = new HashSet<>();
  private double words;

  QuoteSelection(ScoredExcerpts scoredExcerpts, double[] chances) {
    this.terms = scoredExcerpts.terms();
    this.candidates = scoredExcerpts.candidates();
    this.chances = chances;
    double surest = Arrays.stream(chances).max().orElseThrow();
    this.costOfAWord = COST_OF_A_WORD + COST_WHEN_SURE * surest * surest;
  }

  /** The indexes of the chosen excerpts in {@link ScoredExcerpts#candidates}; never empty. */
  BitSet choose() {
    Optional<Integer> secondStep = secondStep();
    // Reserve the second step's words, or the first run could use up the whole budget.
    double reserved = secondStep.map(at -> candidates.get(at).length()).orElse(0.0);
    words += reserved;
    Run first = bestRun().orElseGet(this::likeliestAlone);
    words -= reserved;
    take(first);
    secondStep.ifPresent(this::take);
    addBridges();
    addRemedy();
    addOtherParts();
    for (int run = 1; run < MAX_RUNS; run++) {
      bestRun().filter(next -> next.gain() > 0).ifPresent(this::take);
      addBridges();
    }
    dropLesserRows();
    chosen.stream().boxed().toList().forEach(this::completeBlock);
    chosen.stream().boxed().toList().forEach(this::addAntecedent);
    return chosen;
  }

  /**
   * The likeliest sentence in the top two hits that a hop reached while part of the question was
   * unmatched. Such an answer often shares no word with the question.
   */
  private Optional<Integer> secondStep() {
    return likeliest(
            at ->
                candidates.get(at).chunk().rank() <= 1
                    && has(at, QuoteSignal.AFTER_HOP_WHILE_OPEN)
                    && !has(at, QuoteSignal.AFTER_NEEDLESS_HOP)
                    && excerpt(at).isFinished())
        .filter(at -> candidates.get(at).length() <= MAX_WORDS / 2)
        .filter(at -> chances[at] >= LEAST_CHANCE_OF_A_SECOND_STEP);
  }

  private Optional<Run> bestRun() {
    Run best = null;
    for (int first = 0; first < candidates.size(); first++) {
      double length = 0;
      double gain = 0;
      for (int last = first;
          last < candidates.size()
              && isFree(last)
              && candidates.get(last).isBeside(candidates.get(first));
          last++) {
        length += candidates.get(last).length();
        gain += chances[last] - costOfAWord * candidates.get(last).length();
        if (words + length > MAX_WORDS) {
          break;
        }
        boolean joins = touches(first, first - 1) || touches(last, last + 1);
        double net =
            gain
                - (joins ? 0 : COST_OF_A_RUN)
                - (isInQuotedDocument(first) ? 0 : COST_OF_A_DOCUMENT);
        if (canEnd(last) && (best == null || net > best.gain())) {
          best = new Run(first, last, net);
        }
      }
    }
    Run alone = likeliestAlone();
    // A contract's one sentence may be longer than the whole budget, and still be the answer.
    return Optional.ofNullable(
        chosen.isEmpty() && best != null && alone.gain() > best.gain() && canEnd(alone.first())
            ? alone
            : best);
  }

  private Run likeliestAlone() {
    int at = likeliest(any -> true).orElseThrow();
    double length = Math.min(MAX_WORDS, candidates.get(at).length());
    return new Run(at, at, chances[at] - costOfAWord * length - COST_OF_A_RUN);
  }

  private Optional<Integer> likeliest(IntPredicate eligible) {
    return IntStream.range(0, candidates.size())
        .filter(eligible)
        .boxed()
        .max(Comparator.comparingDouble(at -> chances[at]));
  }

  private boolean isInQuotedDocument(int at) {
    String document = excerpt(at).chunk().documentId();
    return chosen.isEmpty()
        || chosen.stream().anyMatch(other -> excerpt(other).chunk().documentId().equals(document));
  }

  private boolean isFree(int at) {
    return !chosen.get(at) && !said.contains(excerpt(at).text());
  }

  private boolean touches(int at, int other) {
    return other >= 0 && chosen.get(other) && candidates.get(at).isBeside(candidates.get(other));
  }

  /** Whether a run may end here, which it may not on a heading or a question. */
  private boolean canEnd(int at) {
    return excerpt(at).kind() != Kind.HEADING && !excerpt(at).isQuestion();
  }

  /**
   * Whether the excerpt can be quoted alone. That also rules out an unmarked heading: a few words
   * with no full stop that open a chunk.
   */
  private boolean canStandAlone(int at) {
    boolean opensWithCaption =
        excerpt(at).span().start() == 0
            && follows(at + 1, at)
            && excerpt(at).kind() == Kind.SENTENCE
            && CAPTION.matcher(excerpt(at).text()).matches();
    return canEnd(at) && !opensWithCaption;
  }

  /** Quotes the sentences that name the entities through which quoted chunks were reached. */
  private void addBridges() {
    List<Hit.Step> steps =
        chosen.stream()
            .mapToObj(at -> excerpt(at).chunk())
            .distinct()
            .flatMap(hit -> hit.via().stream())
            .toList();
    for (Hit.Step step : steps) {
      String key = Names.key(step.entity());
      IntPredicate names =
          at ->
              excerpt(at).chunk().chunkId().equals(step.fromChunkId())
                  && Names.occursIn(Names.fold(excerpt(at).text()), key);
      if (chosen.stream().noneMatch(names)) {
        likeliest(names.and(this::canEnd)).ifPresent(this::take);
      }
    }
  }

  /** If only the description of a problem was chosen, adds the solution from the same document. */
  private void addRemedy() {
    if (chosen.stream().allMatch(at -> has(at, QuoteSignal.PROBLEM) || !canEnd(at))) {
      likeliest(at -> has(at, QuoteSignal.SOLUTION) && canEnd(at) && isInQuotedDocument(at))
          .ifPresent(this::take);
    }
  }

  private boolean has(int at, QuoteSignal signal) {
    return candidates.get(at).signals().get(signal) > 0;
  }

  /** Adds excerpts that match the terms of the question which no chosen excerpt does. */
  private void addOtherParts() {
    for (int part = 1; part < MAX_RUNS && words < MAX_WORDS; part++) {
      BitSet covered = new BitSet();
      BitSet named = new BitSet();
      for (int at : chosen.stream().toArray()) {
        QuoteCandidate quoted = candidates.get(at);
        covered.or(either(quoted.held(), quoted.chunk().subject()));
        covered.or(terms.in(quoted.excerpt().heading()));
        named.or(both(quoted.chunk().held(), terms.names()));
      }
      Optional<Integer> next =
          IntStream.range(0, candidates.size())
              .filter(
                  at ->
                      isFree(at)
                          && canStandAlone(at)
                          && words + candidates.get(at).length() <= MAX_WORDS)
              .filter(
                  at ->
                      newShare(at, covered) >= WORTH_A_QUOTE
                          && keepsTo(named, candidates.get(at).chunk()))
              .boxed()
              .max(Comparator.comparingDouble(at -> newShare(at, covered) + chances[at]));
      next.ifPresent(this::take);
      addBridges();
    }
  }

  private double newShare(int at, BitSet covered) {
    return terms.share(without(candidates.get(at).held(), covered), terms.asked());
  }

  /**
   * Whether the chunk is on the same subject: it has all the question's names that were quoted so
   * far, or has another of them.
   */
  private boolean keepsTo(BitSet named, QuotableChunk chunk) {
    BitSet own = both(either(chunk.held(), chunk.beforeHop()), terms.names());
    return without(named, own).isEmpty() || !without(own, named).isEmpty();
  }

  /**
   * If many table rows were chosen, drops each that matches only a subset of the terms of another
   * row of its table.
   */
  private void dropLesserRows() {
    List<Integer> rows =
        chosen.stream().filter(at -> excerpt(at).kind() == Kind.ROW).boxed().toList();
    if (rows.size() > ROWS_OF_A_SHORT_TABLE) {
      rows.stream()
          .filter(at -> rows.stream().anyMatch(other -> outmatches(other, at)))
          .forEach(chosen::clear);
    }
  }

  private boolean outmatches(int row, int other) {
    BitSet held = candidates.get(row).held();
    BitSet otherHeld = candidates.get(other).held();
    return excerpt(row).tableHeader().equals(excerpt(other).tableHeader())
        && without(otherHeld, held).isEmpty()
        && !held.equals(otherHeld);
  }

  /**
   * Extends a chosen excerpt to the whole list, table or code block and the line that introduces
   * it, if the budget allows.
   */
  private void completeBlock(int at) {
    int lead = at;
    while (excerpt(lead).kind() == Kind.ITEM
        && lead > 0
        && candidates.get(lead - 1).isBeside(candidates.get(at))) {
      lead--;
    }
    if (excerpt(at).kind() == Kind.CODE
        && at > 0
        && candidates.get(at - 1).isBeside(candidates.get(at))) {
      lead = at - 1;
    }
    if (!follows(lead + 1, lead)) {
      return;
    }
    Kind kind = excerpt(lead + 1).kind();
    boolean announced = excerpt(lead).announces();
    if (!announced && !(lead == at && kind == Kind.CODE && excerpt(at).isProse())) {
      return;
    }
    int last = lead + 1;
    double length = candidates.get(last).length();
    while (kind != Kind.SENTENCE && follows(last + 1, last) && excerpt(last + 1).kind() == kind) {
      length += candidates.get(++last).length();
    }
    boolean rowChosen = kind == Kind.ROW && chosen.get(lead + 1, last + 1).cardinality() > 0;
    double allowed =
        chosen.get(lead) && announced
            ? MAX_BLOCK_WORDS
            : MAX_WORDS - words + lengthChosen(lead + 1, last);
    if (!rowChosen && length <= allowed) {
      take(new Run(lead, last, 0));
    } else if (lead == at && announced) {
      take(lead + 1);
    }
  }

  private double lengthChosen(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .filter(chosen::get)
        .mapToDouble(at -> candidates.get(at).length())
        .sum();
  }

  private boolean follows(int at, int before) {
    return at < candidates.size() && candidates.get(at).isBeside(candidates.get(before));
  }

  /**
   * Adds the sentence before one that opens with a pronoun such as "He" or "It", unless the
   * question names the document's subject.
   */
  private void addAntecedent(int at) {
    boolean opensRun = at > 0 && !chosen.get(at - 1) && follows(at, at - 1);
    if (opensRun
        && candidates.get(at).chunk().subject().isEmpty()
        && REFERS_BACK.matcher(excerpt(at).text()).find()
        && words + candidates.get(at - 1).length() <= MAX_WORDS) {
      take(at - 1);
    }
  }

  private void take(Run run) {
    IntStream.rangeClosed(run.first(), run.last()).forEach(this::take);
  }

  private void take(int at) {
    if (!chosen.get(at)) {
      chosen.set(at);
      said.add(excerpt(at).text());
      words += candidates.get(at).length();
    }
  }

  private Excerpt excerpt(int at) {
    return candidates.get(at).excerpt();
  }
}
