package dev.hopline.read.docx;

import dev.hopline.core.Superscripts;
import dev.hopline.read.office.Xml;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a Word equation on one line, as people type formulas. */
final class Equations {
  private Equations() {}

  static String text(Xml node) {
    return switch (node.name()) {
      case "t" -> node.text();
      case "f" -> grouped(text(node.at("num"))) + "/" + grouped(text(node.at("den")));
      case "sSup", "sSub", "sSubSup" -> text(node.at("e")) + scripts(node);
      case "rad" -> Superscripts.of(text(node.at("deg"))) + "√" + grouped(text(node.at("e")));
      case "nary" -> sign(node.at("naryPr", "chr"), "∫") + scripts(node) + " " + text(node.at("e"));
      case "func" -> text(node.at("fName")) + " " + text(node.at("e"));
      case "limLow", "limUpp" -> text(node.at("e")) + "_" + grouped(text(node.at("lim")));
      case "d" ->
          sign(node.at("dPr", "begChr"), "(")
              + joined(node.children("e"), ", ")
              + sign(node.at("dPr", "endChr"), ")");
      case "m" -> joined(node.children("mr"), "; ");
      case "mr", "eqArr" -> joined(node.children("e"), ", ");
      case "del" -> "";
      default -> node.name().endsWith("Pr") ? "" : joined(node.children(), "");
    };
  }

  private static String scripts(Xml node) {
    String lower = text(node.at("sub"));
    String upper = text(node.at("sup"));
    String raised = Superscripts.of(upper);
    boolean marked = upper.isEmpty() || !raised.strip().equals(upper);
    return (lower.isEmpty() ? "" : "_" + grouped(lower)) + (marked ? raised : "^" + grouped(upper));
  }

  private static String sign(Xml given, String usual) {
    return given.exists() ? given.value() : usual;
  }

  private static String joined(List<Xml> nodes, String separator) {
    return nodes.stream().map(Equations::text).collect(Collectors.joining(separator));
  }

  private static String grouped(String term) {
    return term.matches("[\\d.]*+|\\p{L}") ? term : "(" + term + ")";
  }
}
