package dev.hopline.read.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One table of a sheet.
 *
 * @param captions the lines above its header, such as a title
 * @param header empty if the first row is already data
 */
record SheetTable(List<String> captions, List<String> header, List<Row> rows) {
  private static final int MAX_CAPTIONS = 10;
  private static final int SAMPLED_ROWS = 30;
  private static final Pattern YEAR_OR_DATE =
      Pattern.compile("(?:19|20)\\d\\d|\\d++[-/.]\\d++[-/.]\\d++");

  /**
   * Splits a sheet's rows into its tables.
   *
   * @param groupedRows the numbers of the rows in which a cell spans several columns
   */
  static List<SheetTable> in(List<Row> rows, Set<Integer> groupedRows) {
    List<SheetTable> tables = new ArrayList<>();
    int start = 0;
    for (int at = 2; at <= rows.size(); at++) {
      if (at == rows.size() || (at > start + 1 && opensTable(rows, at))) {
        tables.add(of(rows.subList(start, at), groupedRows));
        start = at;
      }
    }
    return rows.size() == 1 ? List.of(of(rows, groupedRows)) : tables;
  }

  /**
   * After a gap comes a row of words over figures, perhaps under a title. A gap alone is no end.
   */
  private static boolean opensTable(List<Row> rows, int at) {
    Row before = rows.get(at - 1);
    if (rows.get(at).number() == before.number() + 1 || before.figures().isEmpty()) {
      return false;
    }
    int header = rows.get(at).filled() == 1 ? at + 1 : at;
    return header + 1 < rows.size()
        && rows.get(header).filled() > 1
        && rows.get(header).figures().isEmpty()
        && (header > at
            || rows.get(header).columnsWhere(cell -> true).intersects(before.figures())
            || isNarrower(rows.get(header), before))
        && rows.get(header).columnsWhere(cell -> true).intersects(rows.get(header + 1).figures());
  }

  private static boolean isNarrower(Row row, Row other) {
    return row.cells().size() * 2 <= other.cells().size();
  }

  private static SheetTable of(List<Row> rows, Set<Integer> groupedRows) {
    int first = captionCount(rows);
    List<String> captions = rows.subList(0, first).stream().map(Row::text).toList();
    Row top = rows.get(first);
    List<Row> below = rows.subList(first + 1, rows.size());
    if (below.isEmpty()) {
      return new SheetTable(captions, top.cells(), below);
    }
    if (isData(top, below.get(0))) {
      return new SheetTable(captions, List.of(), rows.subList(first, rows.size()));
    }
    if (groupedRows.contains(top.number()) && below.size() > 1 && !hasAmounts(below.get(0))) {
      return new SheetTable(
          captions, joined(top.cells(), below.get(0).cells()), below.subList(1, below.size()));
    }
    if (first > 0 && rows.get(first - 1).filled() > 1 && repeatsNames(top)) {
      return new SheetTable(
          captions.subList(0, first - 1),
          joined(filledRightwards(rows.get(first - 1), top), top.cells()),
          below);
    }
    // Files that were joined, and printed reports, repeat their header.
    return new SheetTable(
        captions,
        top.cells(),
        below.stream().filter(row -> !row.joinedCells().equals(top.joinedCells())).toList());
  }

  /** A caption fills at most half of the columns that most rows below it do. */
  private static int captionCount(List<Row> rows) {
    int count = 0;
    while (count < MAX_CAPTIONS && count + 2 < rows.size()) {
      Row row = rows.get(count);
      int[] widths =
          rows.stream()
              .skip(count + 1L)
              .limit(SAMPLED_ROWS)
              .mapToInt(Row::filled)
              .sorted()
              .toArray();
      int width = widths[widths.length / 2];
      // An exported index column has no name, so its header starts with an empty cell.
      boolean lacksFirstName =
          width == 2
              && row.cells().get(0).isEmpty()
              && !rows.get(count + 1).cells().get(0).isEmpty();
      boolean headsData =
          row.filled() > 1
              && hasAmounts(rows.get(count + 1))
              && rows.get(count + 1).filled() >= width;
      if (row.filled() * 2 > width || lacksFirstName || headsData) {
        break;
      }
      count++;
    }
    return count;
  }

  private static boolean isData(Row top, Row next) {
    return hasAmounts(top) && top.figures().equals(next.figures());
  }

  /** Years and dates also name columns, and other figures do not. */
  private static boolean hasAmounts(Row row) {
    BitSet figures = row.figures();
    figures.andNot(row.columnsWhere(cell -> YEAR_OR_DATE.matcher(cell).matches()));
    return !figures.isEmpty();
  }

  private static boolean repeatsNames(Row header) {
    return header.cells().stream().filter(name -> !name.isEmpty()).distinct().count()
        < header.filled();
  }

  /** Without merged cells, the name of a group of columns stands only above the first of them. */
  private static List<String> filledRightwards(Row groups, Row header) {
    List<String> cells = groups.cells();
    List<String> filled = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      String own = Row.cell(cells, column);
      filled.add(own.isEmpty() && column > 0 ? filled.get(column - 1) : own);
    }
    return filled;
  }

  private static List<String> joined(List<String> groups, List<String> names) {
    List<String> header = new ArrayList<>();
    for (int column = 0; column < Math.max(groups.size(), names.size()); column++) {
      String group = Row.cell(groups, column);
      String name = Row.cell(names, column);
      header.add(group.equals(name) ? name : (group + " " + name).strip());
    }
    return header;
  }
}
