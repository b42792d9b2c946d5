package dev.hopline.read.office;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Internal;
import dev.hopline.read.html.HtmlReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Builds an HTML tree from paragraphs, list items and table cells that arrive one after another.
 */
@Internal
public final class HtmlBuilder {
  private static final int MAX_LEVEL = 6;
  private static final Pattern HEADING_STYLE = Pattern.compile("(?i)heading ?([1-9])\\b.*");

  /** In twentieths of a point, by which the edges of one column may differ. */
  private static final int EDGE_TOLERANCE = 60;

  private final Map<Element, Map<Element, List<Integer>>> edgesByTable = new HashMap<>();
  private final Element body = new Element("body");

  /** The lists that the latest item stands in, outermost first. */
  private final List<Element> lists = new ArrayList<>();

  private @Nullable String title;

  /** Adds a paragraph as what its style's name says. A level from 1 on also makes it a heading. */
  void addParagraph(Element content, String style, int outlineLevel) {
    if (!content.hasText() || style.matches("(?i)(?:toc|contents) ?\\d")) {
      return;
    }
    Matcher heading = HEADING_STYLE.matcher(style);
    int level = heading.matches() ? Integer.parseInt(heading.group(1)) : outlineLevel;
    boolean isTitle = style.equalsIgnoreCase("title");
    if (title == null && (isTitle || (level == 1 && body.childNodeSize() == 0))) {
      title = content.text();
    }
    addBlock(content.tagName(isTitle ? "h1" : level > 0 ? "h" + Math.min(level, MAX_LEVEL) : "p"));
  }

  /** Adds a list item at a depth from 0. */
  public void addItem(Element content, int depth, boolean numbered) {
    String tag = numbered ? "ol" : "ul";
    int wanted = Math.min(depth, lists.size());
    boolean continues = wanted < lists.size() && lists.get(wanted).nameIs(tag);
    lists.subList(continues ? wanted + 1 : wanted, lists.size()).clear();
    if (!continues) {
      Element parent =
          lists.isEmpty() ? body : requireNonNull(lists.get(wanted - 1).lastElementChild());
      lists.add(parent.appendElement(tag));
    }
    lists.get(wanted).appendChild(content.tagName("li"));
  }

  public void addBlock(Element block) {
    lists.clear();
    body.appendChild(block);
  }

  /** Adds a row to the table that the latest block is, or else to a new one. */
  void addRow(Element row) {
    Element last = body.lastElementChild();
    Element table = last != null && last.nameIs("table") ? last : new Element("table");
    if (table.parent() == null) {
      addBlock(table);
      // A header cell tells the writer that the table holds data, and does not lay out a page.
      row.children().forEach(cell -> cell.tagName("th"));
    }
    table.appendChild(row.tagName("tr"));
  }

  /** Adds a row of a format in which a merged cell is simply wider than those of other rows. */
  void addRow(Element row, List<Integer> rightEdges) {
    addRow(row);
    if (rightEdges.size() == row.childrenSize()) {
      edgesByTable
          .computeIfAbsent(requireNonNull(row.parent()), table -> new LinkedHashMap<>())
          .put(row, List.copyOf(rightEdges));
    }
  }

  /** The row with the most cells gives the columns, and other rows' cells span those they cover. */
  private static void setSpans(Map<Element, List<Integer>> edgesByRow) {
    List<Integer> columns =
        Collections.max(edgesByRow.values(), Comparator.comparingInt(List::size));
    edgesByRow.forEach(
        (row, edges) -> {
          long covered = 0;
          for (int at = 0; at < edges.size() && edges.size() < columns.size(); at++) {
            int edge = edges.get(at) + EDGE_TOLERANCE;
            long span =
                Math.max(1, columns.stream().filter(column -> column <= edge).count() - covered);
            row.child(at).attr("colspan", String.valueOf(span));
            covered += span;
          }
        });
  }

  /** Ends a table, so that the next row starts another. */
  void endTable() {
    addBlock(new Element("p"));
  }

  /** Appends text in which a line feed or a vertical tab breaks the line. */
  static void appendText(Element parent, String text, boolean raised) {
    Element target = raised ? parent.appendElement("sup") : parent;
    String[] lines = text.split("[\\n\\x0B]", -1);
    for (int at = 0; at < lines.length; at++) {
      if (at > 0) {
        target.appendElement("br");
      }
      target.appendText(lines[at]);
    }
  }

  /** The opening paragraph, if its style is that of a title or of a top heading. */
  @Nullable String title() {
    return title;
  }

  public String markdown() {
    edgesByTable.values().forEach(HtmlBuilder::setSpans);
    return HtmlReader.markdownOf(body);
  }
}
