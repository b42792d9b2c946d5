package dev.hopline.read.sheet;

import dev.hopline.core.LocationMarkers;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import dev.hopline.read.write.PipeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** Writes the sheets of one file as markdown tables, with markers for each sheet and its rows. */
final class SheetWriter {
  static final int MAX_ROWS = 500_000;
  static final int MAX_COLUMNS = 1_000;

  /** A chunk must hold the header and a row. Wider tables are cut into groups of columns. */
  private static final int MAX_ROW_TOKENS = 200;

  private static final int MAX_CELL_TOKENS = 12;
  private static final int CHARS_A_TOKEN = 3;
  private static final int SAMPLED_ROWS = 20;
  private static final int MAX_MERGED_CELLS = 1_000_000;
  private static final Pattern UNSEEN = Pattern.compile("[\\u00AD\\u200B\\u2060\\uFEFF]");

  private final Blocks blocks = new Blocks();
  private final List<String> warnings = new ArrayList<>();
  private final NavigableMap<Integer, Row> rows = new TreeMap<>();
  private final Set<Integer> groupedRows = new HashSet<>();
  private int rowCount;
  private long characters;
  private long mergedCells;

  /** Takes a row of the current sheet, with its cells as they are shown. */
  void addRow(int number, List<String> shown) {
    Threads.stopIfInterrupted();
    List<String> cells = new ArrayList<>(shown);
    cells.replaceAll(SheetWriter::tidy);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (!cells.isEmpty()) {
      ReadLimits.check(cells.size(), MAX_COLUMNS, "columns");
      ReadLimits.check(++rowCount, MAX_ROWS, "rows");
      put(Row.of(number, cells));
    }
  }

  private void put(Row row) {
    Row replaced = rows.put(row.number(), row);
    characters +=
        row.joinedCells().length() - (replaced == null ? 0 : replaced.joinedCells().length());
    ReadLimits.checkText(characters);
  }

  private static String tidy(String cell) {
    if (cell.isEmpty()) {
      return cell;
    }
    return Texts.oneLine(
        Texts.isAscii(cell) && cell.indexOf(0x1B) < 0
            ? cell
            : TextDecoder.clean(UNSEEN.matcher(cell).replaceAll("")));
  }

  /** Puts a cell's text into a list of a row's cells, which grows as needed. */
  static void place(List<String> cells, int column, String text) {
    if (!text.isBlank()) {
      ReadLimits.check(column + 1L, MAX_COLUMNS, "columns");
      cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
      cells.set(column, text);
    }
  }

  /** Repeats a merged cell in the rows that were added. Rows count from 1, and columns from 0. */
  void merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    Row top = rows.get(firstRow);
    String text = top == null ? "" : PipeTable.repeated(Row.cell(top.cells(), firstColumn));
    if (top == null || text.isEmpty() || lastRow < firstRow) {
      return;
    }
    // A cell that is alone in its row and spans columns is a title.
    int last = top.filled() == 1 ? firstColumn : Math.min(lastColumn, MAX_COLUMNS - 1);
    if (last > firstColumn) {
      groupedRows.add(firstRow);
    }
    for (Row row : List.copyOf(rows.subMap(firstRow, true, lastRow, true).values())) {
      mergedCells += last - firstColumn + 1;
      ReadLimits.check(mergedCells, MAX_MERGED_CELLS, "merged cells");
      List<String> cells = new ArrayList<>(row.cells());
      for (int column = firstColumn; column <= last; column++) {
        place(cells, column, text);
      }
      put(Row.of(row.number(), cells));
    }
  }

  /** The same for one of POI's ranges, whose rows count from 0. */
  void merge(CellRangeAddress range) {
    merge(
        range.getFirstRow() + 1,
        range.getLastRow() + 1,
        range.getFirstColumn(),
        range.getLastColumn());
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void skipHiddenSheet(String name) {
    warn("The hidden sheet \"" + Texts.oneLine(name) + "\" was left out.");
  }

  /** Writes the rows added since the last sheet. A CSV file's only sheet has no name. */
  void endSheet(@Nullable String name) {
    if (!rows.isEmpty() && name != null) {
      blocks.add(LocationMarkers.sheet(name));
      blocks.add(Escapes.heading(2, Escapes.inline(name)));
    }
    SheetTable.in(List.copyOf(rows.values()), groupedRows).forEach(this::write);
    rows.clear();
    groupedRows.clear();
  }

  private void write(SheetTable table) {
    for (int at = 0; at < table.captions().size(); at++) {
      String caption = Escapes.inline(table.captions().get(at).replaceFirst("^#++ ", ""));
      blocks.add(at == 0 ? Escapes.heading(3, caption) : Escapes.paragraph(caption));
    }
    if (table.rows().isEmpty()) {
      blocks.add(Escapes.paragraph(Escapes.inline(String.join(" | ", table.header()))));
      return;
    }
    String rowNumbers = LocationMarkers.rows(table.rows().stream().mapToInt(Row::number).toArray());
    for (List<Integer> columns : columnGroups(table)) {
      blocks.add(rowNumbers);
      StringBuilder lines = new StringBuilder();
      IntFunction<String> name = column -> nameOf(column, table.header());
      lines.append(line(columns, name)).append("\n|").append(" --- |".repeat(columns.size()));
      for (Row row : table.rows()) {
        Threads.stopIfInterrupted();
        List<String> cells = row.cells();
        lines.append('\n').append(line(columns, column -> Row.cell(cells, column)));
        ReadLimits.checkText((long) blocks.length() + lines.length());
      }
      blocks.add(lines.toString());
    }
  }

  private static String nameOf(int column, List<String> header) {
    String name = Row.cell(header, column);
    return name.isEmpty() ? "Column " + CellReference.convertNumToColString(column) : name;
  }

  private static String line(List<Integer> columns, IntFunction<String> cell) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    columns.forEach(column -> line.add(Escapes.inline(cell.apply(column)).replace("|", "\\|")));
    return line.toString();
  }

  /** The columns that have text, in groups that each start with the first, which names the row. */
  private static List<List<Integer>> columnGroups(SheetTable table) {
    BitSet used = Row.of(0, table.header()).columnsWhere(cell -> true);
    table.rows().forEach(row -> used.or(row.columnsWhere(cell -> true)));
    List<List<String>> sample = table.rows().stream().limit(SAMPLED_ROWS).map(Row::cells).toList();
    int key = used.nextSetBit(0);
    List<List<Integer>> groups = new ArrayList<>(List.of(new ArrayList<>(List.of(key))));
    double tokens = tokensOf(key, table.header(), sample);
    for (int column = used.nextSetBit(key + 1); column >= 0; column = used.nextSetBit(column + 1)) {
      double more = tokensOf(column, table.header(), sample);
      if (tokens + more > MAX_ROW_TOKENS && groups.get(groups.size() - 1).size() > 1) {
        groups.add(new ArrayList<>(List.of(key)));
        tokens = tokensOf(key, table.header(), sample);
      }
      groups.get(groups.size() - 1).add(column);
      tokens += more;
    }
    return groups;
  }

  /** About what a column adds to the header and to one row, with the bars around them. */
  private static double tokensOf(int column, List<String> header, List<List<String>> sample) {
    double cell =
        sample.stream().mapToInt(cells -> Row.cell(cells, column).length()).average().orElse(0);
    return 2
        + (double) nameOf(column, header).length() / CHARS_A_TOKEN
        + Math.min(MAX_CELL_TOKENS, cell / CHARS_A_TOKEN);
  }

  ReadDocument finish(Format format, FileProperties properties) {
    return ReadDocument.of(format, blocks.toString(), properties, warnings);
  }
}
