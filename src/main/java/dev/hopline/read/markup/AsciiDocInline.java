package dev.hopline.read.markup;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Texts;
import dev.hopline.read.ReadLimits;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The inline markup of one AsciiDoc document, with the attributes that it has defined so far. */
final class AsciiDocInline {
  /** An attribute may refer to others, and so double in size with each line. */
  private static final int MAX_VALUE_CHARS = 500;

  private static final Pattern REFERENCE = Pattern.compile("(?<!\\\\)\\{([\\w-]{1,60}+)}");
  private static final Pattern MARKUP =
      Pattern.compile(
          "\\\\(?<escaped>[*_`#^~{+<\\[])|`{1,2}\\+?(?<code>[^`]{1,500}?)\\+?`{1,2}"
              + "|\\[\\[[^]]{1,200}+]]|\\(\\(\\([^()]{1,200}+\\)\\)\\)|<<(?<xref>[^<>]{1,300}+)>>"
              + "|\\^(?<raised>[^\\s^]{1,30}+)\\^|~(?<lowered>[^\\s~]{1,30}+)~"
              + "|(?<![\\p{L}\\p{N}])(?:(?<macro>https?|mailto|link|xref|image|footnote|kbd|btn|menu|pass):(?<target>[^\\s\\[]{0,500}+)\\[(?<label>[^]]{0,1000}+)]"
              + "|(?:\\[(?<role>[.\\w -]{1,60}+)])?(?<mark>\\*\\*?|__?|##?|\\+{1,3})(?<marked>\\S(?:.{0,500}?\\S)??)\\k<mark>(?![\\p{L}\\p{N}]))");

  private final Map<String, String> attributes =
      new HashMap<>(
          Map.of("nbsp", " ", "sp", " ", "empty", "", "plus", "+", "cpp", "C++", "vbar", "|"));
  private long expanded;

  void define(String name, String value) {
    if (name.contains("!")) {
      attributes.remove(name.replace("!", ""));
    } else {
      attributes.put(name, Texts.head(expand(value), MAX_VALUE_CHARS));
    }
  }

  boolean isDefined(String name) {
    return attributes.containsKey(name);
  }

  private String expand(String text) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            reference -> {
              String value = attributes.getOrDefault(reference.group(1), reference.group());
              expanded += value.length();
              ReadLimits.checkText(expanded);
              return Matcher.quoteReplacement(value);
            });
  }

  void append(String text, Element parent) {
    appendExpanded(expand(text), parent);
  }

  private void appendExpanded(String text, Element parent) {
    MarkupTree.addInline(parent, text, MARKUP, markup -> append(markup, parent));
  }

  private void append(Matcher markup, Element parent) {
    if (markup.group("code") != null) {
      parent.appendElement("code").text(markup.group("code"));
    } else if (markup.group("xref") != null) {
      parent.appendText(
          markup.group("xref").substring(markup.group("xref").indexOf(',') + 1).strip());
    } else if (markup.group("raised") != null) {
      parent.appendElement("sup").text(markup.group("raised"));
    } else if (markup.group("macro") != null) {
      appendMacro(markup.group("macro"), markup.group("target"), markup.group("label"), parent);
    } else if (markup.group("mark") != null) {
      appendMarked(markup, parent);
    } else {
      parent.appendText(
          requireNonNullElse(
              markup.group("escaped"), requireNonNullElse(markup.group("lowered"), "")));
    }
  }

  private void appendMarked(Matcher markup, Element parent) {
    String text = markup.group("marked");
    boolean struck = requireNonNullElse(markup.group("role"), "").contains("line-through");
    Element target = struck ? parent.appendElement("del") : parent;
    switch (markup.group("mark").charAt(0)) {
      case '*' -> appendExpanded(text, target.appendElement("b"));
      case '_' -> appendExpanded(text, target.appendElement("i"));
      case '#' -> appendExpanded(text, target);
      default -> target.appendText(text);
    }
  }

  private void appendMacro(String name, String target, String written, Element parent) {
    String label = written.replaceFirst("(?:^|, ?)\\w++=.*|\\^$", "");
    switch (name) {
      case "image" ->
          parent
              .appendElement("img")
              .attr("src", target.replaceFirst("^:", ""))
              .attr("alt", label.split(",", -1)[0]);
      case "footnote" -> parent.appendText(label.isEmpty() ? "" : " (" + label + ")");
      case "menu" -> parent.appendText(target + " > " + label);
      case "kbd", "btn", "pass" -> parent.appendText(written);
      default -> {
        String address = name.equals("link") || name.equals("xref") ? target : name + ":" + target;
        Element link = parent.appendElement("a").attr("href", address);
        if (label.isEmpty()) {
          link.text(address);
        } else {
          appendExpanded(label, link);
        }
      }
    }
  }
}
