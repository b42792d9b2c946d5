package dev.hopline.read.markup;

import dev.hopline.core.Texts;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.write.FileProperties;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Helpers with which the reStructuredText and AsciiDoc readers build their HTML trees. */
final class MarkupTree {
  /** Blocks that are nested deeper are kept as code. */
  static final int MAX_DEPTH = 40;

  /** The whole tree is held in memory. */
  private static final int MAX_CHARS = 8_000_000;

  private MarkupTree() {}

  static List<String> linesOf(String text) {
    ReadLimits.check(text.length(), MAX_CHARS, "characters of markup");
    return text.lines().map(String::stripTrailing).toList();
  }

  static void addCode(Element parent, List<String> lines, String language) {
    parent
        .appendElement("pre")
        .attr("data-language", language)
        .appendText(String.join("\n", lines));
  }

  /** A word such as "Warning" on a line of its own, as markdown's admonitions are written. */
  static void addLabel(Element parent, String word) {
    parent
        .appendElement("p")
        .appendElement("b")
        .text(
            Texts.head(word, 1).toUpperCase(Locale.ROOT)
                + word.substring(Texts.head(word, 1).length()).toLowerCase(Locale.ROOT));
  }

  /** Adds the text between the pattern's matches, and leaves each match to {@code addMarkup}. */
  static void addInline(Element parent, String text, Pattern pattern, Consumer<Matcher> addMarkup) {
    Matcher markup = pattern.matcher(text);
    int at = 0;
    while (markup.find()) {
      parent.appendText(text.substring(at, markup.start()));
      addMarkup.accept(markup);
      at = markup.end();
    }
    parent.appendText(text.substring(at));
  }

  /** Adds a table whose cells span nothing. {@code addInline} writes a cell's text into it. */
  static void addTable(
      Element parent, List<List<String>> rows, BiConsumer<String, Element> addInline) {
    Element table = parent.appendElement("table");
    for (List<String> cells : rows) {
      Element row = table.appendElement("tr");
      cells.forEach(cell -> addInline.accept(cell, addCell(row)));
    }
  }

  /** The first row gets header cells, which tells the writer that the table holds data. */
  static Element addCell(Element row) {
    return row.appendElement(row.previousElementSibling() == null ? "th" : "td");
  }

  static ReadDocument finish(Format format, Element body, int includes) {
    Element title = body.selectFirst("h1");
    return ReadDocument.of(
        format,
        HtmlReader.markdownOf(body),
        new FileProperties().put("title", title == null ? null : title.text()),
        includes == 0
            ? List.of()
            : List.of(
                "Lines that include another file or generate text were left out: "
                    + includes
                    + ". To index that text too, send the built page."));
  }
}
