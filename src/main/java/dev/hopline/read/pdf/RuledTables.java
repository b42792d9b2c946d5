package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the tables whose cells are marked by lines, and takes their glyphs out of the page. */
final class RuledTables {
  private static final int MAX_RULES = 1_500;
  private static final int MIN_LEVEL_RULES_ALONE = 4;
  private static final float COLUMN_GAP_EMS = 0.9f;

  private RuledTables() {}

  /** Removes the tables' glyphs from the list, and returns a run in the place of each table. */
  static List<Run> extract(List<Rule> rules, List<Run> glyphs) {
    List<Run> tables = new ArrayList<>();
    List<List<Rule>> frames =
        new ArrayList<>(rules.size() > MAX_RULES ? List.of() : connected(rules));
    List<Rule> alone =
        frames.stream().filter(frame -> frame.size() == 1).map(frame -> frame.get(0)).toList();
    frames.addAll(stacks(alone));
    for (List<Rule> frame : frames) {
      Threads.stopIfInterrupted();
      List<Float> heights = positions(frame, true);
      if (heights.size() > 2) {
        tableIn(frame, heights, glyphs).ifPresent(tables::add);
      }
    }
    return tables;
  }

  private static Optional<Run> tableIn(List<Rule> frame, List<Float> heights, List<Run> glyphs) {
    List<Rule> level = frame.stream().filter(Rule::level).toList();
    float left = (float) level.stream().mapToDouble(Rule::from).min().orElseThrow();
    float right = (float) level.stream().mapToDouble(Rule::to).max().orElseThrow();
    Predicate<Run> inside =
        glyph ->
            glyph.centre() > left
                && glyph.centre() < right
                && RuledGrid.middleOf(glyph) > heights.get(0)
                && RuledGrid.middleOf(glyph) < heights.get(heights.size() - 1);
    List<Run> own = glyphs.stream().filter(inside).toList();
    List<Float> drawn =
        positions(frame, false).stream()
            .filter(x -> x > left + 2 * Rule.TOLERANCE && x < right - 2 * Rule.TOLERANCE)
            .toList();
    if (own.isEmpty() || (drawn.isEmpty() && heights.size() < MIN_LEVEL_RULES_ALONE)) {
      return Optional.empty();
    }
    RuledGrid grid =
        new RuledGrid(frame, heights, drawn.isEmpty() ? gaps(own) : drawn, !drawn.isEmpty(), own);
    if (!grid.isTable()) {
      return Optional.empty();
    }
    glyphs.removeIf(inside);
    List<List<String>> rows = grid.rows();
    Run sample = own.get(own.size() / 2);
    String text = rows.stream().flatMap(List::stream).collect(Collectors.joining(" "));
    return Optional.of(
        new Run(
            text.strip(),
            left,
            right,
            heights.get(0) + sample.size(),
            sample.size(),
            sample.face(),
            new PageBlock.Table(rows)));
  }

  /** The upright strips that no glyph touches, which part the columns where no line does. */
  private static List<Float> gaps(List<Run> glyphs) {
    List<Float> gaps = new ArrayList<>();
    float reached = Float.MAX_VALUE;
    for (Run glyph :
        glyphs.stream()
            .filter(one -> !one.text().isBlank())
            .sorted(Comparator.comparingDouble(Run::left))
            .toList()) {
      if (glyph.left() - reached > glyph.size() * COLUMN_GAP_EMS) {
        gaps.add((glyph.left() + reached) / 2);
      }
      reached = reached == Float.MAX_VALUE ? glyph.right() : Math.max(reached, glyph.right());
    }
    return gaps;
  }

  private static List<Float> positions(List<Rule> frame, boolean level) {
    return frame.stream()
        .filter(rule -> rule.level() == level)
        .map(Rule::position)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<List<Rule>> connected(List<Rule> rules) {
    List<List<Rule>> frames = new ArrayList<>();
    List<Rule> left = new ArrayList<>(rules);
    while (!left.isEmpty()) {
      List<Rule> frame = new ArrayList<>(List.of(left.remove(0)));
      for (int at = 0; at < frame.size(); at++) {
        Rule rule = frame.get(at);
        left.stream().filter(rule::crosses).forEach(frame::add);
        left.removeIf(rule::crosses);
      }
      frames.add(frame);
    }
    return frames;
  }

  /** Level lines of one length under each other, as between the rows of a table. */
  private static Collection<List<Rule>> stacks(List<Rule> rules) {
    return rules.stream()
        .filter(Rule::level)
        .collect(
            Collectors.groupingBy(
                rule -> Math.round(rule.from()) + " " + Math.round(rule.to()),
                TreeMap::new,
                Collectors.toList()))
        .values();
  }
}
