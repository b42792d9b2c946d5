package dev.hopline.read.docx;

import dev.hopline.core.Superscripts;
import dev.hopline.read.office.Xml;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The text of one paragraph, with tracked changes accepted, and hidden and struck text left out.
 */
final class ParagraphText {
  private static final List<String> LEFT_OUT = List.of("vanish", "strike", "dstrike");

  /** The signs of symbol fonts that change what a sentence or a form says. */
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "WingdingsF0FE",
          "☒",
          "WingdingsF0FD",
          "☒",
          "WingdingsF0A8",
          "☐",
          "WingdingsF06F",
          "☐",
          "WingdingsF0FC",
          "✓",
          "SymbolF0A3",
          "≤",
          "SymbolF0B3",
          "≥",
          "SymbolF0B1",
          "±",
          "SymbolF06D",
          "µ",
          "SymbolF0B0",
          "°");

  private final Map<String, String> links;
  private final StringBuilder plain = new StringBuilder();
  private final StringBuilder markdown = new StringBuilder();
  private final List<Xml> textBoxes = new ArrayList<>();
  private final List<Xml> noteReferences = new ArrayList<>();
  private final List<String> graphicIds = new ArrayList<>();
  private final Xml paragraph;
  private final Styles styles;
  private int escapedTo;

  ParagraphText(Xml paragraph, Map<String, String> links, Styles styles, int depth) {
    this.paragraph = paragraph;
    this.styles = styles;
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

  /** The references to the charts and diagrams that stand in the paragraph. */
  List<String> graphicIds() {
    return graphicIds;
  }

  /** A content control that nobody has filled in shows a prompt, which is no content. */
  static Xml contentOfControl(Xml control) {
    return control.at("sdtPr", "showingPlcHdr").isOn() ? Xml.ABSENT : control.at("sdtContent");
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
      case "r" -> run(node, depth);
      case "sdt" -> children(contentOfControl(node), depth);
      case "oMath" -> plain.append(Equations.text(node));
      case "ffData" -> formField(node);
      case "textpath" -> plain.append(' ').append(node.attribute("string")).append(' ');
      case "sym" ->
          plain.append(SYMBOLS.getOrDefault(node.attribute("font") + node.attribute("char"), ""));
      case "chart" -> graphicIds.add(node.attribute("id"));
      case "relIds" -> graphicIds.add(node.attribute("dm"));
      // A fallback repeats its choice for older programs.
      case "pPr", "rPr", "sdtPr", "del", "moveFrom", "Fallback", "rt" -> {}
      default -> children(node, depth);
    }
  }

  private void run(Xml run, int depth) {
    if (LEFT_OUT.stream().anyMatch(name -> styles.runProperty(run, paragraph, name).isOn())) {
      return;
    }
    int start = plain.length();
    children(run, depth);
    boolean raised =
        styles.runProperty(run, paragraph, "vertAlign").value().equals("superscript")
            || (run.at("rPr", "position").number(0) > 0
                && Superscripts.mayBeExponent(plain.substring(start)));
    if (raised && start >= escapedTo) {
      plain.replace(start, plain.length(), Superscripts.of(plain.substring(start)));
    }
  }

  /** The state of a check box or a drop-down list. A text field's value is ordinary text. */
  private void formField(Xml field) {
    Xml box = field.at("checkBox");
    if (box.exists()) {
      plain.append(
          (box.at("checked").exists() ? box.at("checked") : box.at("default")).isOn() ? '☒' : '☐');
    }
    Xml list = field.at("ddList");
    List<Xml> entries = list.children("listEntry");
    int chosen = list.at("result").number(list.at("default").number(0));
    if (chosen < entries.size()) {
      plain.append(entries.get(chosen).value());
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
