package dev.hopline.read.pdf;

import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells between the lines of one table. Where a line is missing, a cell spans several fields.
 */
final class RuledGrid {
  static final Pattern FIGURE = Pattern.compile("[^\\p{L}]*\\d[^\\p{L}]*+");
  private static final int MAX_FIELDS = 10_000;

  /** With so few rows, the lines may only frame the header and the body. */
  private static final int FEW_ROWS = 3;

  /** In a chart or a diagram most of the fields between the lines are empty. */
  private static final double MIN_FILLED_SHARE = 0.4;

  private record Field(int row, int column) {}

  private final Map<Float, List<Rule>> level;
  private final Map<Float, List<Rule>> upright;
  private final List<Float> heights;
  private final List<Float> dividers;
  private final boolean dividersAreDrawn;
  private final Map<Field, List<String>> linesByCell = new HashMap<>();

  /**
   * @param heights of the lines above, between and below the rows
   * @param dividers the places between the columns
   */
  RuledGrid(
      List<Rule> frame,
      List<Float> heights,
      List<Float> dividers,
      boolean dividersAreDrawn,
      List<Run> glyphs) {
    this.level = frame.stream().filter(Rule::level).collect(Collectors.groupingBy(Rule::position));
    this.upright =
        frame.stream().filter(rule -> !rule.level()).collect(Collectors.groupingBy(Rule::position));
    this.heights = heights;
    this.dividers = dividers;
    this.dividersAreDrawn = dividersAreDrawn;
    if (heights.size() * dividers.size() <= MAX_FIELDS) {
      glyphs.stream()
          .collect(
              Collectors.groupingBy(
                  glyph ->
                      cellOf(
                          new Field(
                              before(heights, middleOf(glyph)) - 1,
                              before(dividers, glyph.centre())))))
          .forEach(
              (cell, own) ->
                  linesByCell.put(
                      cell, Line.of(Glyphs.runsOf(own)).stream().map(Line::text).toList()));
      linesByCell.values().removeIf(List::isEmpty);
    }
  }

  static float middleOf(Run glyph) {
    return glyph.baseline() - glyph.size() / 3;
  }

  private static int before(List<Float> ascending, float place) {
    int found = Collections.binarySearch(ascending, place);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The top left field of the cell that holds this one. */
  private Field cellOf(Field field) {
    int row = field.row();
    int column = field.column();
    while (dividersAreDrawn
        && column > 0
        && !isDrawn(
            upright, dividers.get(column - 1), (heights.get(row) + heights.get(row + 1)) / 2)) {
      column--;
    }
    while (dividersAreDrawn && row > 0 && !isDrawn(level, heights.get(row), insideOf(column))) {
      row--;
    }
    return new Field(row, column);
  }

  private float insideOf(int column) {
    return column == 0
        ? dividers.get(0) - 2 * Rule.TOLERANCE
        : dividers.get(column - 1) + 2 * Rule.TOLERANCE;
  }

  private static boolean isDrawn(Map<Float, List<Rule>> rules, float position, float place) {
    return rules.getOrDefault(position, List.of()).stream().anyMatch(rule -> rule.covers(place));
  }

  boolean isTable() {
    Map<Integer, List<List<String>>> byRow = new HashMap<>();
    linesByCell.forEach(
        (cell, lines) -> byRow.computeIfAbsent(cell.row(), any -> new ArrayList<>()).add(lines));
    long cells = fields().map(this::cellOf).distinct().count();
    return byRow.values().stream().filter(row -> row.size() > 1).count() > 1
        && linesByCell.size() >= cells * MIN_FILLED_SHARE
        && byRow.values().stream().noneMatch(this::holdsSeveralRows);
  }

  private Stream<Field> fields() {
    return IntStream.range(0, linesByCell.isEmpty() ? 0 : heights.size() - 1)
        .boxed()
        .flatMap(
            row ->
                IntStream.rangeClosed(0, dividers.size())
                    .mapToObj(column -> new Field(row, column)));
  }

  /**
   * Some tables have lines only between groups of rows. Their gaps then tell more than the lines.
   */
  private boolean holdsSeveralRows(List<List<String>> cells) {
    long stacksOfFigures =
        cells.stream()
            .filter(lines -> lines.size() > 1 && lines.stream().allMatch(FIGURE.asMatchPredicate()))
            .count();
    boolean everyCellHasLines =
        cells.size() > 1 && cells.stream().allMatch(lines -> lines.size() > 1);
    boolean readsOn =
        cells.stream()
            .flatMap(lines -> lines.stream().skip(1))
            .anyMatch(line -> Character.isLowerCase(line.codePointAt(0)));
    boolean fewLines = !dividersAreDrawn || heights.size() - 1 <= FEW_ROWS;
    return (stacksOfFigures > 0 && (everyCellHasLines || fewLines || stacksOfFigures > 1))
        || (fewLines && everyCellHasLines && !readsOn);
  }

  /** The cells as inline markdown. A merged cell is repeated, unless it is all of its row. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row + 1 < heights.size(); row++) {
      boolean oneCell = cellOf(new Field(row, dividers.size())).column() == 0;
      List<String> cells = new ArrayList<>();
      for (int column = 0; column <= dividers.size(); column++) {
        Field field = new Field(row, column);
        String text =
            Escapes.inline(new Hyphens().join(linesByCell.getOrDefault(cellOf(field), List.of())));
        cells.add(cellOf(field).equals(field) ? text : oneCell ? "" : PipeTable.repeated(text));
      }
      rows.add(cells);
    }
    return rows;
  }
}
