package dev.hopline.read.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gathers the lines of a table into rows, where some cells take several lines. */
final class WrappedRows {
  /** The lines of one cell are closer together than this share of the distance between rows. */
  private static final float WITHIN_CELL = 0.85f;

  private static final float MAX_STEP_EMS = 2;

  private WrappedRows() {}

  /** A line with few cells joins the nearer of its neighbours, if that is near enough. */
  static List<List<Line>> group(List<Line> lines) {
    int full = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    Predicate<Line> sparse = line -> line.cells().size() * 2 <= full;
    double[] rowSteps =
        IntStream.range(1, lines.size())
            .filter(at -> !sparse.test(lines.get(at)) && !sparse.test(lines.get(at - 1)))
            .mapToDouble(at -> stepTo(lines, at))
            .sorted()
            .toArray();
    double rowStep = rowSteps.length == 0 ? Double.MAX_VALUE : rowSteps[rowSteps.length / 2];
    List<List<Line>> rows = new ArrayList<>();
    boolean joinsNext = false;
    for (int at = 0; at < lines.size(); at++) {
      Line line = lines.get(at);
      double reach = Math.min(rowStep * WITHIN_CELL, line.whole().size() * MAX_STEP_EMS);
      double up = stepTo(lines, at);
      double down = stepTo(lines, at + 1);
      boolean readsOn =
          Character.isLowerCase(line.text().codePointAt(0)) && up <= down * 1.1 && at > 0;
      boolean joinsLast = sparse.test(line) && (readsOn || (up < reach && down > up * WITHIN_CELL));
      if (!joinsNext && !joinsLast) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(line);
      joinsNext = sparse.test(line) && !joinsLast && down < reach;
    }
    return rows;
  }

  private static double stepTo(List<Line> lines, int at) {
    return at == 0 || at == lines.size()
        ? Float.MAX_VALUE
        : lines.get(at).whole().baseline() - lines.get(at - 1).whole().baseline();
  }
}
