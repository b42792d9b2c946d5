package dev.hopline.search;

import dev.hopline.core.Names;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.analysis.Word;
import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * A recency boost: moves a newer document's chunk above the best seed when the question asks for
 * the latest, or when that document amends the best seed's. It must match nearly all the terms that
 * the best seed does, so an amendment of another clause, or the latest meeting of another team, is
 * not boosted.
 */
final class Recency {
  private static final int SEEDS_COMPARED = 40;

  /** The share of the best seed's terms, by weight, that a newer rival may lack. */
  private static final double MAY_LACK = 0.2;

  private static final double POINTS_AHEAD = 1;

  // All three match text that is in lower case and has no accents.
  private static final Pattern LATEST =
      words(
          "latest|last|newest|recent|recently|current|currently|neue?ste\\w*|letzte\\w*|aktuell\\w*"
              + "|jungste\\w*|dernier\\w*|recente?s?|actuel\\w*|ultim[oa]s?|reciente\\w*|actual"
              + "|atual|attuale|laatste|nieuwste|senaste|seneste|siste|ostatni\\w*|najnowsz\\w*"
              + "|en son|последн\\w*|новеиш\\w*|текущ\\w*|최신\\w*|최근\\w*|最 新|最 近|直 近");
  private static final Pattern ORIGINAL =
      words(
          "original\\w*|initial\\w*|first|earliest|oldest|former\\w*|previous\\w*|before"
              + "|ursprunglich\\w*|erste\\w*|premier\\w*|primer\\w*|первоначальн\\w*|最 初");
  private static final Pattern AMENDS =
      words(
          "amend\\w*|supersed\\w*|addendum|replaces|overrides|revis\\w*|corrigendum|erratum"
              + "|nachtrag\\w*|anderung\\w*|ersetzt|avenant|remplace|enmienda|adenda|sustituye"
              + "|aditivo|substitui|sostituisce|wijziging\\w*|vervangt|aneks\\w*|заменяет"
              + "|дополнительное|поправк\\w*|修 订|补 充|取 代|改 定|変 更");

  private final Question question;
  private final Weights<Signal> weights;
  private final List<QueryTerm> terms;

  Recency(Question question, Weights<Signal> weights) {
    this.question = question;
    this.weights = weights;
    this.terms = question.keywords().terms();
  }

  private static Pattern words(String alternatives) {
    // Names.fold decomposes Hangul syllables, so the pattern must be decomposed too.
    String folded = java.text.Normalizer.normalize(alternatives, java.text.Normalizer.Form.NFKD);
    return Pattern.compile(" (?:" + folded + ") ", Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** Takes the seeds best first, and returns them with at most one moved to the top. */
  List<Chain> promote(List<Chain> seeds) {
    String asked = Names.fold(question.text());
    boolean namesADate = terms.stream().anyMatch(term -> term.kind() == QueryTerm.Kind.DATE);
    if (seeds.isEmpty() || namesADate || ORIGINAL.matcher(asked).find()) {
      return seeds;
    }
    boolean wantsLatest = LATEST.matcher(asked).find();
    Chain best = seeds.get(0);
    Optional<Chain> newest =
        seeds.stream()
            .limit(SEEDS_COMPARED)
            .filter(seed -> dateOf(best) != 0 && dateOf(seed) > dateOf(best))
            .filter(seed -> holdsAsMuch(seed.last(), best.last()))
            .filter(seed -> amends(seed, best) || (wantsLatest && isOfTheSameKind(seed, best)))
            .max(Comparator.comparingInt(this::dateOf));
    if (newest.isEmpty()) {
      return seeds;
    }
    List<Chain> promoted = new ArrayList<>(seeds);
    promoted.remove(newest.get());
    double needed = best.points() - newest.get().points() + POINTS_AHEAD;
    promoted.add(0, newest.get().plus(Signals.of(Signal.NEWER, needed), weights));
    return promoted;
  }

  private int dateOf(Chain seed) {
    return question.documentOf(seed.last()).profile().date();
  }

  private boolean holdsAsMuch(Candidate rival, Candidate best) {
    IntPredicate counts = term -> best.holds(term) && !isAboutTime(terms.get(term).word());
    IntPredicate lacks = term -> counts.test(term) && !rival.holds(term);
    boolean lacksAName = question.share(term -> lacks.test(term) && terms.get(term).isName()) > 0;
    return !lacksAName && question.share(lacks) < MAY_LACK * question.share(counts);
  }

  private static boolean isAboutTime(Word word) {
    return LATEST.matcher(Names.fold(word.text())).find();
  }

  /**
   * Whether the newer chunk has a word such as "amends" and all the words of the older document's
   * title.
   */
  private boolean amends(Chain newer, Chain older) {
    IndexedChunk chunk = load(newer);
    String text = Names.fold(chunk.document().displayTitle() + " " + chunk.chunk().searchText());
    List<String> title = titleWords(older);
    return !title.isEmpty()
        && AMENDS.matcher(text).find()
        && title.stream().allMatch(word -> Names.occursIn(text, word));
  }

  /**
   * Whether the newer title has at least half of the older one's words, as the minutes, reports or
   * releases of one series do.
   */
  private boolean isOfTheSameKind(Chain newer, Chain older) {
    Set<String> words = Set.copyOf(titleWords(newer));
    List<String> others = titleWords(older);
    return 2 * others.stream().filter(words::contains).count() >= others.size();
  }

  private List<String> titleWords(Chain seed) {
    return Names.words(load(seed).document().displayTitle()).stream()
        .filter(word -> word.codePoints().noneMatch(Character::isDigit))
        .toList();
  }

  private IndexedChunk load(Chain seed) {
    return question.snapshot().load(seed.last().slot());
  }
}
