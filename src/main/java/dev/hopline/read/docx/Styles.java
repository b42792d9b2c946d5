package dev.hopline.read.docx;

import static java.util.Objects.requireNonNull;

import dev.hopline.read.office.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves the properties of paragraphs and runs, including those inherited from their styles. */
final class Styles {
  private static final int MAX_INHERITANCE = 20;
  private static final int MAX_LEVEL = 6;
  private static final Pattern HEADING = Pattern.compile("heading ?([1-9])");
  private static final Pattern CODE =
      Pattern.compile("(?:source )?code(?: block)?|html preformatted");

  private final Map<String, Xml> byId = new HashMap<>();

  Styles(Xml styles) {
    styles.children("style").forEach(style -> byId.put(style.attribute("styleId"), style));
  }

  /** Built-in styles keep their English names in every language; their ids do not. */
  String nameOf(Xml paragraph) {
    String id = paragraph.at("pPr", "pStyle").value();
    String name = byId.getOrDefault(id, Xml.ABSENT).at("name").value();
    return (name.isEmpty() ? id : name).toLowerCase(Locale.ROOT);
  }

  boolean isCode(Xml paragraph) {
    return CODE.matcher(nameOf(paragraph)).matches();
  }

  /** From 1 to 6, or 0 if the paragraph is no heading. */
  int headingLevel(Xml paragraph) {
    Matcher heading = HEADING.matcher(nameOf(paragraph));
    // The outline level 9 is that of body text.
    int level =
        heading.matches()
            ? Integer.parseInt(heading.group(1))
            : (property(paragraph, "outlineLvl").number(9) + 1) % 10;
    return Math.min(level, MAX_LEVEL);
  }

  /** A run's own property, or else that of its character style or of its paragraph's style. */
  Xml runProperty(Xml run, Xml paragraph, String name) {
    Xml found = run.at("rPr", name);
    for (Xml style : List.of(run.at("rPr", "rStyle"), paragraph.at("pPr", "pStyle"))) {
      found = found.exists() ? found : byId.getOrDefault(style.value(), Xml.ABSENT).at("rPr", name);
    }
    return found;
  }

  Xml property(Xml paragraph, String... path) {
    Xml found = paragraph.at("pPr").at(path);
    String id = paragraph.at("pPr", "pStyle").value();
    for (int step = 0; !found.exists() && step < MAX_INHERITANCE && byId.containsKey(id); step++) {
      Xml style = requireNonNull(byId.get(id));
      found = style.at("pPr").at(path);
      id = style.at("basedOn").value();
    }
    return found;
  }
}
