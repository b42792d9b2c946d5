package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.index.Snapshot;
import dev.hopline.model.MiniLm;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rates excerpts by how well they answer what is still open of a question. Meaning is judged by the
 * built-in model, whatever embeds the tenant, so quoting costs no call.
 */
final class QuotePicker {
  private static final double OPEN_TERMS = 0.8;
  private static final double ALL_TERMS = 0.3;
  private static final double MEANING = 1.0;
  private static final double FIRST_SENTENCE = 0.1;
  private static final double NUMBER_WHEN_ASKED = 0.25;
  private static final double CODE = -0.1;
  private static final double HARD_TO_READ = -0.4;
  private static final double ONLY_POINTS_ELSEWHERE = -0.4;
  private static final double CAPTION = -0.2;

  private static final int SHORTEST_CHARS = 25;
  private static final int LONGEST_CHARS = 600;

  /** Only a passage's likeliest excerpts are worth the model's time. */
  private static final int EXCERPTS_EMBEDDED = 4;

  private static final Pattern ASKS_FOR_A_NUMBER =
      Pattern.compile("(?i)\\b(when|year|date|how (many|much|long|old|often|far))\\b");
  private static final Pattern POINTS_ELSEWHERE =
      Pattern.compile("(?i)(^|, )(see|refer to) |\\bhere\\W?$");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  /** An excerpt, by its position in its passage. */
  record Rated(int position, double score) {}

  private static final Comparator<Rated> BEST_FIRST =
      Comparator.comparingDouble(Rated::score).reversed();

  private final MiniLm model = new MiniLm();
  private final Map<String, Double> meanings = new HashMap<>();
  private final Map<String, Float> weights;
  private final Set<String> open;
  private final double totalWeight;
  private final float[] question;
  private final double fluency;
  private final boolean wantsNumber;

  QuotePicker(String question, Map<String, Float> termWeights) {
    this.weights = termWeights;
    this.open = new HashSet<>(termWeights.keySet());
    this.totalWeight = termWeights.values().stream().mapToDouble(Float::doubleValue).sum();
    this.question = model.vectorOf(question);
    this.fluency = MiniLm.fluencyIn(question);
    this.wantsNumber = ASKS_FOR_A_NUMBER.matcher(question).find();
  }

  /** The best of a passage's eligible excerpts, if any is eligible. */
  Optional<Rated> best(List<Excerpt> excerpts, Predicate<Excerpt> eligible) {
    return IntStream.range(0, excerpts.size())
        .filter(at -> eligible.test(excerpts.get(at)))
        .mapToObj(at -> new Rated(at, byWords(excerpts.get(at), at == 0)))
        .sorted(BEST_FIRST)
        .limit(EXCERPTS_EMBEDDED)
        .map(rated -> withMeaning(rated, excerpts.get(rated.position())))
        .min(BEST_FIRST);
  }

  private double byWords(Excerpt excerpt, boolean first) {
    String text = excerpt.text();
    boolean prose = excerpt.kind() == Excerpt.Kind.SENTENCE;
    boolean fragment = prose && isFragment(excerpt);
    return OPEN_TERMS * openShare(excerpt.terms())
        + ALL_TERMS * share(excerpt.terms(), weights.keySet())
        + (first ? FIRST_SENTENCE : 0)
        + (wantsNumber && DIGIT.matcher(text).find() ? NUMBER_WHEN_ASKED : 0)
        + (excerpt.kind() == Excerpt.Kind.CODE ? CODE : 0)
        + (POINTS_ELSEWHERE.matcher(text).find() ? ONLY_POINTS_ELSEWHERE : 0)
        + (prose && !excerpt.isFinished() && !text.endsWith(":") ? CAPTION : 0)
        + (fragment || text.length() > LONGEST_CHARS ? HARD_TO_READ : 0);
  }

  /** A label, a bare address or a question. */
  private static boolean isFragment(Excerpt excerpt) {
    String text = excerpt.text();
    boolean oneWord = !text.contains(" ") && text.codePoints().noneMatch(Names::isUnspaced);
    return text.endsWith("?")
        || text.endsWith("...")
        || (!excerpt.isFinished() && (oneWord || text.length() < SHORTEST_CHARS));
  }

  private Rated withMeaning(Rated rated, Excerpt excerpt) {
    double cosine =
        meanings.computeIfAbsent(
            excerpt.inContext(), text -> (double) Snapshot.dot(question, model.vectorOf(text)));
    return new Rated(rated.position(), rated.score() + MEANING * fluency * cosine);
  }

  /** The share of the question that these terms would newly cover. */
  double openShare(Collection<String> terms) {
    return share(terms, open);
  }

  private double share(Collection<String> terms, Set<String> among) {
    double weight =
        among.stream().filter(terms::contains).mapToDouble(t -> weights.getOrDefault(t, 0f)).sum();
    return weight == 0 ? 0 : weight / totalWeight;
  }

  void cover(Collection<String> terms) {
    terms.forEach(open::remove);
  }

  boolean isAllCovered() {
    return open.isEmpty();
  }
}
