package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a table in lines whose cells stand under each other. */
final class Grid {
  private static final int MIN_ROWS = 3;
  private static final float MAX_ROW_GAP_EMS = 3.5f;

  /** So many lines of wrapped cells may stand between two rows. */
  private static final int MAX_LOOSE_LINES = 4;

  private record Column(float left, float right) {
    float overlap(Run cell) {
      return Math.min(right, cell.right()) - Math.max(left, cell.left());
    }
  }

  private Grid() {}

  /**
   * The end of the lines from {@code start} that could be rows; {@code start} if there are none.
   */
  static int endOfRows(List<Line> lines, int start) {
    int end = start;
    Run first = lines.get(start).whole();
    for (int at = start;
        at < lines.size() && at - end <= (end == start ? 0 : MAX_LOOSE_LINES);
        at++) {
      Run line = lines.get(at).whole();
      if (at > start
          && line.baseline() - lines.get(at - 1).whole().baseline()
              > line.size() * MAX_ROW_GAP_EMS) {
        break;
      }
      if (lines.get(at).cells().size() > 1) {
        end = at + 1;
      } else if (line.width() > first.width() * 0.6 || line.size() > first.size() + 1) {
        break;
      }
    }
    return end;
  }

  /** The cells' texts row by row, or nothing if the lines only happen to have gaps. */
  static List<List<String>> cellsOf(List<Line> lines) {
    List<Line> rows = lines.stream().filter(line -> line.cells().size() > 1).toList();
    List<Column> columns = columns(rows);
    if (columns.size() < 2 || rows.size() < (columns.size() > 2 ? MIN_ROWS - 1 : MIN_ROWS)) {
      return List.of();
    }
    List<List<String>> table = new ArrayList<>();
    for (List<Line> row : WrappedRows.group(lines)) {
      table.add(cellsOf(row, columns));
    }
    alignHeader(table);
    return table;
  }

  private static List<String> cellsOf(List<Line> row, List<Column> columns) {
    Threads.stopIfInterrupted();
    List<List<String>> pieces =
        Stream.<List<String>>generate(ArrayList::new).limit(columns.size()).toList();
    for (Line line : row) {
      for (Run cell : line.cells()) {
        Column nearest = Collections.max(columns, Comparator.comparingDouble(c -> c.overlap(cell)));
        pieces.get(columns.indexOf(nearest)).add(Scripts.inReadingOrder(cell.text()));
      }
    }
    return pieces.stream()
        .map(new Hyphens()::join)
        .map(Escapes::inline)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A centred header may miss the numbers that are set flush right under it. */
  private static void alignHeader(List<List<String>> table) {
    List<String> header = table.get(0);
    for (int at = header.size() - 2; at >= 0; at--) {
      int column = at;
      if (header.get(column + 1).isEmpty()
          && table.stream().skip(1).allMatch(row -> row.get(column).isEmpty())) {
        Collections.swap(header, column, column + 1);
      }
    }
  }

  /** Taken from the fuller rows, because a cell that spans two columns would join them. */
  private static List<Column> columns(List<Line> rows) {
    int[] counts = rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    int full = counts.length == 0 ? 0 : counts[counts.length * 2 / 3];
    List<Run> cells =
        rows.stream()
            .filter(row -> row.cells().size() >= full)
            .flatMap(row -> row.cells().stream())
            .sorted(Comparator.comparingDouble(Run::left))
            .toList();
    List<Column> columns = new ArrayList<>();
    for (Run cell : cells) {
      Column last = columns.isEmpty() ? null : columns.get(columns.size() - 1);
      if (last != null
          && (cell.left() <= last.right() || columns.size() >= PipeTable.MAX_COLUMNS)) {
        columns.set(
            columns.size() - 1, new Column(last.left(), Math.max(last.right(), cell.right())));
      } else {
        columns.add(new Column(cell.left(), cell.right()));
      }
    }
    return columns;
  }
}
