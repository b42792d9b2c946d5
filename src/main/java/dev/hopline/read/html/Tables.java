package dev.hopline.read.html;

import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Tells tables of data from those that lay out a page, and writes the former. */
final class Tables {
  private static final int MAX_DATA_CELL_CHARS = 1_500;

  /** A cell that still covers places in the rows below. */
  private record Hanging(String text, int lastRow) {}

  private Tables() {}

  static boolean holdsData(MeasuredElement table) {
    List<MeasuredElement> rows = rows(table);
    if (table.element.attr("role").equals("presentation")
        || rows.size() < 2
        || rows.stream().allMatch(row -> cells(row).size() < 2)) {
      return false;
    }
    List<MeasuredElement> cells = rows.stream().flatMap(row -> cells(row).stream()).toList();
    if (cells.stream().anyMatch(cell -> cell.is("th"))) {
      return true;
    }
    return cells.stream()
        .allMatch(
            cell ->
                cell.chars <= MAX_DATA_CELL_CHARS
                    && cell.find(inner -> inner.is("table", "pre", "h1", "h2")).isEmpty());
  }

  static String write(MeasuredElement table) {
    List<List<String>> grid = new ArrayList<>();
    Map<Integer, Hanging> hanging = new HashMap<>();
    for (MeasuredElement row : rows(table)) {
      List<String> places = new ArrayList<>();
      hanging.values().removeIf(cell -> cell.lastRow() < grid.size());
      List<MeasuredElement> cells = cells(row);
      for (MeasuredElement cell : cells) {
        fillFromAbove(places, hanging);
        String text = textOf(cell);
        int lastRow = grid.size() + span(cell, "rowspan") - 1;
        for (int column = 0; column < span(cell, "colspan"); column++) {
          if (places.size() < PipeTable.MAX_COLUMNS) {
            hanging.put(places.size(), new Hanging(PipeTable.repeated(text), lastRow));
          } else if (column > 0) {
            break;
          }
          places.add(column == 0 ? text : cells.size() == 1 ? "" : PipeTable.repeated(text));
        }
      }
      fillFromAbove(places, hanging);
      grid.add(places);
    }
    return PipeTable.of(grid);
  }

  private static void fillFromAbove(List<String> places, Map<Integer, Hanging> hanging) {
    for (Hanging above = hanging.get(places.size());
        above != null;
        above = hanging.get(places.size())) {
      places.add(above.text());
    }
  }

  /** A tick in a comparison is often an icon that only has a label. */
  private static String textOf(MeasuredElement cell) {
    String text = InlineWriter.ofCell(cell);
    Element icon =
        text.isEmpty() ? cell.element.selectFirst("[aria-label], [title], title, .sr-only") : null;
    if (icon == null) {
      return text;
    }
    return Escapes.inline(
        Stream.of(icon.attr("aria-label"), icon.attr("title"), icon.text())
            .filter(label -> !label.isBlank())
            .findFirst()
            .orElse(""));
  }

  private static int span(MeasuredElement cell, String attribute) {
    String span = cell.element.attr(attribute);
    return span.matches("[1-9]\\d{0,2}") ? Integer.parseInt(span) : 1;
  }

  private static List<MeasuredElement> rows(MeasuredElement table) {
    return table.kept().stream()
        .flatMap(child -> child.is("tr") ? Stream.of(child) : child.kept().stream())
        .filter(row -> row.is("tr"))
        .toList();
  }

  private static List<MeasuredElement> cells(MeasuredElement row) {
    return row.kept().stream().filter(cell -> cell.is("td", "th")).toList();
  }
}
