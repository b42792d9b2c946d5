package dev.hopline.read.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts the tables that reStructuredText draws with characters into their cells. */
final class RstTables {
  static final Pattern GRID_BORDER = Pattern.compile("\\+[-=]{2}[-=+]*\\+");
  static final Pattern SIMPLE_BORDER = Pattern.compile("=++ ++=[= ]*+");
  private static final Pattern COLUMN = Pattern.compile("=++");

  private RstTables() {}

  /**
   * Takes the lines of a table with bars and borders. A cell that spans columns stays in the first.
   */
  static List<List<String>> ofGrid(List<String> lines) {
    List<List<String>> rows = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith("+")) {
        rows.add(new ArrayList<>());
      } else {
        addLine(
            List.of(line.substring(1).split("(?<![`\\\\])\\|(?=\\s|$)|(?<=\\s)\\|", -1)),
            rows.get(rows.size() - 1));
      }
    }
    return rows;
  }

  /** Takes the lines of a table whose first line marks its columns with equals signs. */
  static List<List<String>> ofSimple(List<String> lines) {
    int[] starts = COLUMN.matcher(lines.get(0)).results().mapToInt(MatchResult::start).toArray();
    List<List<String>> rows = new ArrayList<>();
    for (String line : lines) {
      if (line.matches("[-= ]*+")) {
        continue;
      }
      List<String> cells = new ArrayList<>();
      for (int at = 0; at < starts.length && starts[at] < line.length(); at++) {
        cells.add(
            line.substring(
                starts[at],
                at + 1 < starts.length ? Math.min(line.length(), starts[at + 1]) : line.length()));
      }
      if (rows.isEmpty() || !cells.get(0).isBlank()) {
        rows.add(new ArrayList<>());
      }
      addLine(cells, rows.get(rows.size() - 1));
    }
    return rows;
  }

  private static void addLine(List<String> cells, List<String> row) {
    for (int at = 0; at < cells.size(); at++) {
      if (at < row.size()) {
        row.set(at, row.get(at) + " " + cells.get(at).strip());
      } else {
        row.add(cells.get(at).strip());
      }
    }
  }
}
