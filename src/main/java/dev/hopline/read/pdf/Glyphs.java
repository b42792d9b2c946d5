package dev.hopline.read.pdf;

import dev.hopline.core.Superscripts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Joins the glyphs of a page, in the order in which they were drawn, into runs. */
final class Glyphs {
  /** Wider than the space in justified text, and narrower than most gaps between columns. */
  private static final float GAP_EMS = 0.9f;

  private static final float NARROW_GUTTER_EMS = 0.5f;
  private static final int GUTTER_LINES = 4;
  private static final int COLUMN_EMS = 7;

  /** In points above the baseline, for the largest text that is ever struck out. */
  private static final float MAX_STRIKE_HEIGHT = 12;

  private Glyphs() {}

  static List<Run> runsOf(List<Run> glyphs) {
    List<List<Run>> groups = new ArrayList<>();
    Run lastInk = null;
    for (Run glyph : glyphs) {
      boolean blank = glyph.text().isBlank();
      boolean starts = lastInk == null || !adjoins(lastInk, glyph);
      if (starts && blank) {
        continue;
      }
      if (starts) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(glyph);
      lastInk = blank ? lastInk : glyph;
    }
    groups.forEach(group -> group.sort(Comparator.comparingDouble(Run::left)));
    return splitAtGutters(groups).stream()
        .map(Glyphs::close)
        .filter(run -> !run.text().isEmpty())
        .toList();
  }

  private static boolean adjoins(Run last, Run next) {
    float em = Math.max(last.size(), next.size());
    float gap = Math.max(next.left() - last.right(), last.left() - next.right());
    // An exponent is smaller, stands right beside its number, and may be raised by over half a
    // line.
    boolean script = last.size() != next.size() && gap < em * 0.4 && next.left() > last.left();
    return Math.abs(next.baseline() - last.baseline()) < em * (script ? 0.65 : 0.5)
        && gap < em * GAP_EMS;
  }

  /** A gap no wider than a stretched space is a gutter if line after line has it in one place. */
  private static List<List<Run>> splitAtGutters(List<List<Run>> groups) {
    Map<Integer, List<Run>> afterGaps = new HashMap<>();
    for (List<Run> group : groups) {
      List<Run> ink = group.stream().filter(glyph -> !glyph.text().isBlank()).toList();
      for (int at = isMonospaced(ink) ? ink.size() : 1; at < ink.size(); at++) {
        Run glyph = ink.get(at);
        if (glyph.left() - ink.get(at - 1).right() >= glyph.size() * NARROW_GUTTER_EMS
            && glyph.left() - ink.get(0).left() >= glyph.size() * COLUMN_EMS) {
          afterGaps.computeIfAbsent(Math.round(glyph.left()), any -> new ArrayList<>()).add(glyph);
        }
      }
    }
    groups.forEach(
        group ->
            afterGaps
                .getOrDefault(Math.round(group.get(0).left()), new ArrayList<>())
                .add(group.get(0)));
    Set<Run> columnStarts = new HashSet<>();
    afterGaps.values().forEach(aligned -> columnStarts.addAll(onSuccessiveLines(aligned)));
    List<List<Run>> split = new ArrayList<>();
    for (List<Run> group : groups) {
      int start = 0;
      for (int at = 1; at < group.size() && !columnStarts.isEmpty(); at++) {
        if (columnStarts.contains(group.get(at))) {
          split.add(group.subList(start, at));
          start = at;
        }
      }
      split.add(group.subList(start, group.size()));
    }
    return split;
  }

  /** In such a font every space is wide, and spaces often line up by chance. */
  private static boolean isMonospaced(List<Run> ink) {
    return ink.stream().allMatch(glyph -> Math.abs(glyph.width() - ink.get(0).width()) < 0.01);
  }

  private static List<Run> onSuccessiveLines(List<Run> aligned) {
    aligned.sort(Comparator.comparingDouble(Run::baseline));
    List<Run> kept = new ArrayList<>();
    int start = 0;
    for (int at = 1; at <= aligned.size(); at++) {
      if (at == aligned.size()
          || aligned.get(at).baseline() - aligned.get(at - 1).baseline()
              > 1.8 * aligned.get(at).size()) {
        kept.addAll(at - start >= GUTTER_LINES ? aligned.subList(start, at) : List.of());
        start = at;
      }
    }
    return kept;
  }

  private static Run close(List<Run> glyphs) {
    List<Run> ink = glyphs.stream().filter(glyph -> !glyph.text().isBlank()).toList();
    List<Run> bySize = ink.stream().sorted(Comparator.comparingDouble(Run::size)).toList();
    Run middle = bySize.get(bySize.size() / 2);
    // In "2¹⁰" most of the glyphs are the raised ones.
    Run typical = isRaised(middle, ink.get(0)) ? ink.get(0) : middle;
    Run joined = Run.join(withScriptsMarked(glyphs, typical));
    float right = (float) ink.stream().mapToDouble(Run::right).max().orElseThrow();
    return new Run(
        joined.text(), ink.get(0).left(), right, typical.baseline(), typical.size(), joined.face());
  }

  /** An exponent or a footnote's mark must not become more digits of the number before it. */
  private static List<Run> withScriptsMarked(List<Run> glyphs, Run typical) {
    List<Run> marked = new ArrayList<>();
    int at = 0;
    while (at < glyphs.size()) {
      int end = at;
      while (end < glyphs.size() && isRaised(glyphs.get(end), typical)) {
        end++;
      }
      Run next = end == at ? glyphs.get(at) : Run.join(glyphs.subList(at, end));
      boolean afterDigit = at > 0 && Character.isDigit(glyphs.get(at - 1).text().charAt(0));
      if (end > at && (afterDigit || !next.hasLetters())) {
        next =
            new Run(
                Superscripts.of(next.text()),
                next.left(),
                next.right(),
                next.baseline(),
                next.size(),
                next.face());
      }
      marked.add(next);
      at = Math.max(end, at + 1);
    }
    return marked;
  }

  private static boolean isRaised(Run glyph, Run typical) {
    return glyph.size() < typical.size()
        && glyph.baseline() <= typical.baseline() - typical.size() / 5
        && !glyph.text().isBlank();
  }

  /**
   * Removes the glyphs that a line strikes out, and says whether there were any. Such a line starts
   * and ends with the text, unlike one of a chart that happens to cross a label.
   */
  static boolean removeStruck(List<Run> glyphs, List<Rule> rules) {
    NavigableMap<Float, List<Run>> byBaseline =
        glyphs.stream()
            .collect(Collectors.groupingBy(Run::baseline, TreeMap::new, Collectors.toList()));
    Set<Run> struck = new HashSet<>();
    for (Rule rule : rules.stream().filter(Rule::level).toList()) {
      List<Run> crossed =
          byBaseline.subMap(rule.position(), rule.position() + MAX_STRIKE_HEIGHT).values().stream()
              .flatMap(List::stream)
              .filter(glyph -> glyph.centre() > rule.from() && glyph.centre() < rule.to())
              .filter(
                  glyph ->
                      Math.abs((glyph.baseline() - rule.position()) / glyph.size() - 0.3) < 0.12)
              .toList();
      double covered = crossed.stream().mapToDouble(Run::width).sum();
      if (crossed.size() > 1 && covered > 0.7 * (rule.to() - rule.from())) {
        struck.addAll(crossed);
      }
    }
    return !struck.isEmpty() && glyphs.removeIf(struck::contains);
  }
}
