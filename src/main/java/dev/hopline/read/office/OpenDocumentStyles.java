package dev.hopline.read.office;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What an OpenDocument element's style, or one that it inherits from, says about it. */
final class OpenDocumentStyles {
  private static final int MAX_INHERITANCE = 20;

  private final Map<String, Xml> byName = new HashMap<>();

  OpenDocumentStyles(Xml stylesPart, Xml contentPart) {
    for (Xml group : List.of(stylesPart.at("styles"), contentPart.at("automatic-styles"))) {
      group.children().forEach(style -> byName.put(style.attribute("name"), style));
    }
  }

  /** Struck-out or hidden. */
  boolean isLeftOut(Xml element) {
    return !property(element, "text-properties", "text-line-through-style").matches("|none")
        || property(element, "text-properties", "display").equals("none");
  }

  boolean isRaised(Xml element) {
    return property(element, "text-properties", "text-position").matches("(?:super|[1-9]).*");
  }

  boolean isHiddenSlide(Xml page) {
    return property(page, "drawing-page-properties", "visibility").equals("hidden");
  }

  boolean isNumbered(String listStyle, int depth) {
    List<Xml> levels = byName.getOrDefault(listStyle, Xml.ABSENT).children();
    return depth < levels.size() && levels.get(depth).name().equals("list-level-style-number");
  }

  /**
   * The name that a user sees. Direct formatting makes a style with a generated name on top of it.
   */
  String nameOf(Xml paragraph) {
    String name = paragraph.attribute("style-name");
    String chosen =
        name.matches("P\\d++")
            ? byName.getOrDefault(name, Xml.ABSENT).attribute("parent-style-name")
            : name;
    return chosen.replace("_20_", " ");
  }

  private String property(Xml element, String group, String name) {
    Xml style = byName.get(element.attribute("style-name"));
    for (int step = 0; style != null && step < MAX_INHERITANCE; step++) {
      String value = style.at(group).attribute(name);
      if (!value.isEmpty()) {
        return value;
      }
      style = byName.get(style.attribute("parent-style-name"));
    }
    return "";
  }
}
