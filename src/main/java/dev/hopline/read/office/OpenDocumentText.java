package dev.hopline.read.office;

import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;

/** Maps the paragraphs, lists and tables of OpenDocument to HTML. */
final class OpenDocumentText {
  /** Deleted text, comments, generated lists of contents, and pictures with their data. */
  private static final Set<String> SKIPPED =
      Set.of(
          "tracked-changes",
          "annotation",
          "table-of-content",
          "alphabetical-index",
          "forms",
          "image",
          "note-citation",
          "title",
          "desc");

  private static final Set<String> REPEATED_ON_SLIDES =
      Set.of("page-number", "date-time", "footer", "header");

  private final OpenDocumentStyles styles;

  OpenDocumentText(OpenDocumentStyles styles) {
    this.styles = styles;
  }

  HtmlBuilder build(List<Xml> blocks) {
    HtmlBuilder html = new HtmlBuilder();
    blocks.forEach(block -> addBlock(block, html));
    return html;
  }

  String plain(Xml shape) {
    return inline(shape, new Element("p")).text();
  }

  private void addBlock(Xml block, HtmlBuilder html) {
    if (SKIPPED.contains(block.name()) || REPEATED_ON_SLIDES.contains(block.attribute("class"))) {
      return;
    }
    switch (block.name()) {
      case "p", "h" -> {
        String level = block.attribute("outline-level");
        int heading =
            block.name().equals("p") ? 0 : level.matches("[1-9]") ? Integer.parseInt(level) : 1;
        Element content = new Element("p");
        addInline(block, content);
        html.addParagraph(content, styles.nameOf(block), heading);
      }
      case "list" -> addList(block, block.attribute("style-name"), 0, html);
      case "table" -> addTable(block, html);
      default -> block.children().forEach(child -> addBlock(child, html));
    }
  }

  private void addList(Xml list, String style, int depth, HtmlBuilder html) {
    for (Xml item : list.children()) {
      for (Xml block : item.children()) {
        switch (block.name()) {
          case "list" ->
              addList(
                  block,
                  block.attribute("style-name").isEmpty() ? style : block.attribute("style-name"),
                  depth + 1,
                  html);
          case "p" -> {
            Element content = new Element("li");
            addInline(block, content);
            html.addItem(content, depth, styles.isNumbered(style, depth));
          }
          default -> addBlock(block, html);
        }
      }
    }
  }

  private void addTable(Xml table, HtmlBuilder html) {
    for (Xml tableRow : table.descendants("table-row")) {
      Element row = new Element("tr");
      for (Xml cell : tableRow.children("table-cell")) {
        inline(cell, row.appendElement("td"))
            .attr("colspan", cell.attribute("number-columns-spanned"))
            .attr("rowspan", cell.attribute("number-rows-spanned"));
      }
      html.addRow(row);
    }
    html.endTable();
  }

  /** Appends all the text in the element to the parent, and returns the parent. */
  private Element inline(Xml element, Element parent) {
    element.forEachNode(parent::appendText, child -> addInline(child, parent));
    return parent;
  }

  private void addInline(Xml element, Element parent) {
    if (SKIPPED.contains(element.name()) || styles.isLeftOut(element)) {
      return;
    }
    switch (element.name()) {
      case "s", "tab" -> parent.appendText(" ");
      case "line-break" -> parent.appendElement("br");
      case "a" ->
          inline(element, parent.appendElement("a").attr("href", element.attribute("href")));
      case "note" -> parent.appendText(" (" + plain(element) + ")");
      case "p", "h" -> inline(element, parent.appendText(" ")).appendText(" ");
      default -> inline(element, styles.isRaised(element) ? parent.appendElement("sup") : parent);
    }
  }
}
