package dev.hopline.read.markup;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.read.sheet.CsvReader;
import dev.hopline.read.write.Escapes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Cuts the text between the borders of an AsciiDoc table into rows and cells. */
final class AsciiDocTable {
  /** A bar, with the spans, alignment and style that may stand before it. */
  private static final Pattern CELL =
      Pattern.compile(
          "(?:(?<=^|\\s)(?:(\\d{1,2})?(?:\\.(\\d{1,3}))?\\+)?[<^>]?(?:\\.[<^>])?[adehlms]?)?(?<!\\\\)\\|");

  private static final Pattern COLUMNS = Pattern.compile("cols=(?:\"([^\"]*+)\"|([^,\\]]++))");
  private static final Pattern REPEATED = Pattern.compile("\\s*+(\\d{1,2})\\*.*");

  private AsciiDocTable() {}

  static void write(
      char separator,
      List<String> lines,
      String attributes,
      AsciiDocInline inline,
      Element parent) {
    String text = String.join("\n", lines);
    if (separator != '|' || attributes.contains("format=csv")) {
      MarkupTree.addTable(
          parent, CsvReader.recordsOf(text, separator == '|' ? ',' : separator), inline::append);
      return;
    }
    Element table = parent.appendElement("table");
    List<MatchResult> bars = CELL.matcher(text).results().toList();
    int columns = columnCount(attributes, lines);
    // By row, how many of its places the cells so far cover.
    Map<Integer, Integer> covered = new HashMap<>();
    int rowIndex = 0;
    Element row = table.appendElement("tr");
    for (int at = 0; at < bars.size(); at++) {
      while (covered.getOrDefault(rowIndex, 0) >= columns) {
        rowIndex++;
        row = table.appendElement("tr");
      }
      MatchResult bar = bars.get(at);
      int across = span(bar.group(1));
      int down = span(bar.group(2));
      String cell =
          text.substring(
              bar.end(), at + 1 < bars.size() ? bars.get(at + 1).start() : text.length());
      inline.append(
          Escapes.oneLine(cell.replace("\\|", "|").replace(" +\n", " ")),
          MarkupTree.addCell(row).attr("colspan", "" + across).attr("rowspan", "" + down));
      for (int below = 0; below < down; below++) {
        covered.merge(rowIndex + below, across, Integer::sum);
      }
    }
  }

  private static int span(@Nullable String written) {
    return written == null ? 1 : Math.max(1, Integer.parseInt(written));
  }

  /** As the table's attributes say, or else as many as its first line has. */
  private static int columnCount(String attributes, List<String> lines) {
    Matcher given = COLUMNS.matcher(attributes);
    if (!given.find()) {
      String first = lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
      return Math.max(1, CELL.matcher(first).results().mapToInt(bar -> span(bar.group(1))).sum());
    }
    String columns = requireNonNullElse(given.group(1), given.group(2));
    if (columns.matches("[1-9]\\d?")) {
      return Integer.parseInt(columns);
    }
    return Arrays.stream(columns.split("[,;]", -1))
        .map(REPEATED::matcher)
        .mapToInt(column -> column.matches() ? span(column.group(1)) : 1)
        .sum();
  }
}
