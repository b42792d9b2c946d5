package dev.hopline.read.sheet;

import dev.hopline.read.write.Escapes;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A row that has text. Its cells are kept in one string, because a large sheet has millions.
 *
 * @param number as the sheet shows it, from 1
 * @param filled how many of its cells have text
 */
record Row(int number, String joinedCells, int filled) {
  private static final String SEPARATOR = "\u001F";
  private static final Pattern FIGURE =
      Pattern.compile("[-+−(]?\\p{Sc}? ?\\d[\\d.,:/' T-]*+(?:%|\\p{Sc}|\\))?");

  /** The cells must be free of control characters. */
  static Row of(int number, List<String> cells) {
    int filled = (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    return new Row(number, String.join(SEPARATOR, cells), filled);
  }

  List<String> cells() {
    return List.of(joinedCells.split(SEPARATOR, -1));
  }

  static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The columns that hold a number, an amount or a date. */
  BitSet figures() {
    return columnsWhere(cell -> FIGURE.matcher(cell).matches());
  }

  BitSet columnsWhere(Predicate<String> test) {
    BitSet columns = new BitSet();
    List<String> cells = cells();
    for (int column = 0; column < cells.size(); column++) {
      columns.set(column, !cells.get(column).isEmpty() && test.test(cells.get(column)));
    }
    return columns;
  }

  /** Its texts on one line. */
  String text() {
    return Escapes.oneLine(joinedCells.replace(SEPARATOR, " "));
  }
}
