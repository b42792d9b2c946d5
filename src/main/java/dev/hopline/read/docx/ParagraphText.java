package dev.hopline.read.docx;

import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The text of one paragraph, with tracked changes accepted and hidden text left out. */
final class ParagraphText {
  private final Map<String, String> links;
  private final StringBuilder plain = new StringBuilder();
  private final StringBuilder markdown = new StringBuilder();
  private final List<Xml> textBoxes = new ArrayList<>();
  private final List<Xml> noteReferences = new ArrayList<>();
  private int escapedTo;

  ParagraphText(Xml paragraph, Map<String, String> links, int depth) {
    this.links = links;
    children(paragraph, depth);
    markup("");
  }

  String plain() {
    return plain.toString();
  }

  /** Inline markdown, in which a line break is a bare line end. */
  String markdown() {
    return markdown
        .toString()
        .lines()
        .map(Escapes::oneLine)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  List<Xml> textBoxes() {
    return textBoxes;
  }

  List<Xml> noteReferences() {
    return noteReferences;
  }

  private void children(Xml parent, int depth) {
    DocxReader.checkDepth(depth);
    parent.children().forEach(child -> add(child, depth + 1));
  }

  private void add(Xml node, int depth) {
    switch (node.name()) {
      case "t" -> plain.append(node.text().replace('\n', ' '));
      case "tab", "ptab" -> plain.append('\t');
      case "br", "cr" -> plain.append('\n');
      case "noBreakHyphen" -> plain.append('-');
      case "hyperlink" -> link(node, depth);
      case "docPr" -> image(node);
      case "txbxContent" -> textBoxes.add(node);
      case "footnoteReference", "endnoteReference" -> noteReferences.add(node);
      case "r" -> children(node.at("rPr", "vanish").isOn() ? Xml.ABSENT : node, depth);
      // A fallback repeats its choice for older programs.
      case "pPr", "rPr", "sdtPr", "del", "moveFrom", "Fallback", "rt" -> {}
      default -> children(node, depth);
    }
  }

  private void link(Xml link, int depth) {
    String address = links.get(link.attribute("id"));
    markup("");
    int start = markdown.length();
    children(link, depth);
    markup("");
    String label = markdown.substring(start);
    if (address != null && !label.isBlank()) {
      String linked = Escapes.link(Escapes.oneLine(label), Tracking.remove(address));
      markdown.replace(start, markdown.length(), (label.startsWith(" ") ? " " : "") + linked);
      markdown.append(label.endsWith(" ") ? " " : "");
    }
  }

  private void image(Xml picture) {
    String alt = Escapes.oneLine(picture.attribute("descr"));
    markup(alt.isEmpty() ? "" : "!" + Escapes.link(Escapes.inline(alt), ""));
  }

  private void markup(String markup) {
    markdown.append(Escapes.inline(plain.substring(escapedTo))).append(markup);
    escapedTo = plain.length();
  }
}
