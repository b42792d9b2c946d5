package dev.hopline.read.write;

import dev.hopline.core.Internal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes rows of inline markdown as a table whose first row is the header. */
@Internal
public final class PipeTable {
  /** Further cells are joined to the last, so one odd row cannot widen all the others. */
  public static final int MAX_COLUMNS = 64;

  /** A merged cell is repeated in each place it covers, if it is no longer than this. */
  private static final int MAX_REPEATED_CHARS = 200;

  private PipeTable() {}

  /** What stands in the further places that a merged cell covers. */
  public static String repeated(String cell) {
    return cell.length() <= MAX_REPEATED_CHARS ? cell : "";
  }

  /** Rows and columns without text are left out; with none left, the table is empty. */
  public static String of(List<List<String>> rows) {
    List<List<String>> filled =
        rows.stream()
            .map(PipeTable::narrowed)
            .filter(row -> row.stream().anyMatch(cell -> !cell.isEmpty()))
            .toList();
    BitSet used = new BitSet();
    for (List<String> row : filled) {
      IntStream.range(0, row.size()).filter(at -> !row.get(at).isEmpty()).forEach(used::set);
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : filled) {
      lines.add(
          used.stream()
              .mapToObj(column -> column < row.size() ? row.get(column) : "")
              .collect(Collectors.joining(" | ", "| ", " |")));
      if (lines.size() == 1) {
        lines.add("|" + " --- |".repeat(used.cardinality()));
      }
    }
    return String.join("\n", lines);
  }

  private static List<String> narrowed(List<String> row) {
    List<String> cells = new ArrayList<>(row.subList(0, Math.min(row.size(), MAX_COLUMNS - 1)));
    cells.add(String.join(" ", row.subList(cells.size(), row.size())));
    cells.replaceAll(cell -> Escapes.oneLine(cell).replace("|", "\\|"));
    return cells;
  }
}
