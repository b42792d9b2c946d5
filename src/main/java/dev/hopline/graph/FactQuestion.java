package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses an English question that may ask for a list, a count or a chain of two facts. A
 * <em>reading</em> is one way to turn it into {@link Step}s. A reading must use every word, so a
 * question with a further condition has none and is left to search.
 */
@Internal
public final class FactQuestion {
  private static final int MAX_WORDS = 24;
  private static final int MAX_KIND_WORDS = 2;
  private static final Pattern OPENING =
      Pattern.compile(
          "(?:please |can you |could you )*(?:tell me )?"
              + "(?:(?<count>how many|what is the (?:total )?number of|count)"
              + "|(?<list>list|name|enumerate|show(?: me)?|give me(?: a list of)?)(?: which)?"
              + "|(?:(?<preposition>at|in|on|by|to) )?(?<which>which|what)(?: of)?"
              + "|(?<who>who)|(?<where>where)) (?<rest>.+)");

  /** What is asked for. */
  enum Form {
    COUNT,
    LIST,
    WHICH,
    WHO,
    WHERE
  }

  private final Form form;
  private final List<String> words;

  /**
   * The words that were moved from the clause to the front of the question: the "at" of "at which
   * plant", or "where".
   */
  private final List<String> fronted;

  private FactQuestion(Form form, List<String> words, List<String> fronted) {
    this.form = form;
    this.words = words;
    this.fronted = fronted;
  }

  /** Empty unless it opens like such a question. It reads nothing but the text. */
  public static Optional<FactQuestion> parse(String question) {
    List<String> all = Names.words(question);
    Matcher opening = OPENING.matcher(String.join(" ", all).replaceFirst(" in total$", ""));
    if (all.size() > MAX_WORDS || !opening.matches()) {
      return Optional.empty();
    }
    Form form =
        Arrays.stream(Form.values())
            .filter(one -> opening.group(one.name().toLowerCase(Locale.ROOT)) != null)
            .findFirst()
            .orElseThrow();
    List<String> fronted =
        Stream.of(opening.group("preposition"), opening.group("where"))
            .filter(Objects::nonNull)
            .toList();
    return Optional.of(
        new FactQuestion(form, List.of(opening.group("rest").split(" ", -1)), fronted));
  }

  Form form() {
    return form;
  }

  /** The words after the opening, among which is the name of the known thing. */
  List<String> words() {
    return words;
  }

  /** The ways to read it if these words name the known thing: one step or two, shortest first. */
  List<List<Step>> readings(Span name) {
    List<String> clause = new ArrayList<>(words.subList(0, name.start()));
    clause.add(Step.KNOWN);
    clause.addAll(words.subList(name.end(), words.size()));
    List<List<Step>> readings = new ArrayList<>();
    lastSteps(clause).forEach(step -> readings.add(List.of(step)));
    int known = name.start();
    // In "who manages the plant where @ stands", the middle thing is "plant".
    for (int middle = 1; middle < known; middle++) {
      List<String> outer = joined(clause.subList(0, middle), List.of(Step.KNOWN));
      addChains(outer, clause.get(middle), clause.subList(middle + 1, clause.size()), readings);
      if (known + 1 < clause.size()) {
        // In "where is the team that owns @ based", the last word belongs to the outer clause.
        addChains(
            joined(outer, clause.subList(known + 1, clause.size())),
            clause.get(middle),
            clause.subList(middle + 1, known + 1),
            readings);
      }
    }
    if (known == clause.size() - 2) {
      // "Who manages P-7's plant?"
      addChains(
          clause.subList(0, known + 1), clause.get(known + 1), List.of("of", Step.KNOWN), readings);
    }
    return readings;
  }

  private void addChains(
      List<String> outer, String middle, List<String> inner, List<List<Step>> readings) {
    if (Relation.contentOf(List.of(middle)).isEmpty()) {
      return;
    }
    boolean nounIsRelation = inner.get(0).equals("of") && Relation.contentOf(inner).size() == 1;
    Optional<Step> first =
        Step.of(List.of(), nounIsRelation ? joined(List.of(middle), inner) : inner);
    for (Step last : lastSteps(outer)) {
      first.ifPresent(step -> readings.add(List.of(step, last)));
    }
  }

  /**
   * The readings of the clause that holds what is asked for, one for each number of words that its
   * kind may have.
   */
  private List<Step> lastSteps(List<String> clause) {
    int start = 0;
    while (Relation.FILLERS.contains(clause.get(start)) || clause.get(start).equals("of")) {
      start++;
    }
    List<Step> steps = new ArrayList<>();
    boolean hasKind = form != Form.WHO && form != Form.WHERE;
    for (int end = start + 1;
        hasKind && end <= Math.min(start + MAX_KIND_WORDS, clause.indexOf(Step.KNOWN));
        end++) {
      List<String> kind = clause.subList(start, end);
      if (Relation.contentOf(kind).equals(kind)) {
        Step.of(kind, joined(fronted, clause.subList(end, clause.size()))).ifPresent(steps::add);
      }
    }
    Step.of(List.of(), joined(fronted, clause))
        .filter(step -> !step.relation().meaning().isEmpty())
        .ifPresent(steps::add);
    return steps;
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
