package dev.hopline.read.markup;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The inline markup of one reStructuredText document, with its link targets and substitutions. */
final class RstInline {
  private static final Pattern TARGET = Pattern.compile("\\s*+\\.\\. _`?([^:`]++)`?: (\\S++)");
  private static final Pattern SUBSTITUTION =
      Pattern.compile("\\s*+\\.\\. \\|([^|]++)\\| (\\w++):: ?(.{0,200})");
  private static final Pattern LABELLED = Pattern.compile("(.*?) ?<([^<>]++)>");
  private static final Pattern MARKUP =
      Pattern.compile(
          "\\\\(?<escaped>.)|(?<![\\p{L}\\p{N}])(?:``(?<literal>.{1,500}?)``"
              + "|(?::(?<role>[\\w:+.-]{1,40}):)?`(?<quoted>[^`]{1,500}+)`(?<link>__?)?"
              + "|\\*\\*(?<strong>\\S.{0,500}?)\\*\\*|\\*(?<emphasis>[^\\s*][^*]{0,500}+)(?<!\\s)\\*"
              + "|\\|(?<substitution>[^\\s|][^|]{0,60}+)\\|_{0,2}|\\[(?<note>[#*\\w-]{1,40}+)]_"
              + "|(?<word>[\\p{L}\\p{N}][\\p{L}\\p{N}.-]{0,60}+)_(?!\\w))");
  private static final Set<String> PROSE_ROLES =
      Set.of(
          "ref",
          "doc",
          "term",
          "abbr",
          "guilabel",
          "menuselection",
          "dfn",
          "emphasis",
          "strong",
          "download",
          "numref",
          "sub",
          "subscript");

  private final Map<String, String> targets = new HashMap<>();
  private final Map<String, String> substitutions = new HashMap<>();

  RstInline(List<String> lines) {
    for (String line : lines) {
      Matcher target = TARGET.matcher(line);
      if (target.matches()) {
        targets.put(target.group(1).toLowerCase(Locale.ROOT), target.group(2));
      }
      Matcher substitution = SUBSTITUTION.matcher(line);
      if (substitution.matches()) {
        substitutions.put(
            substitution.group(1),
            substitution.group(2).equals("replace") ? substitution.group(3) : "");
      }
    }
  }

  void append(String text, Element parent) {
    MarkupTree.addInline(parent, text, MARKUP, markup -> append(markup, parent));
  }

  private void append(Matcher markup, Element parent) {
    if (markup.group("escaped") != null) {
      parent.appendText(markup.group("escaped").strip());
    } else if (markup.group("literal") != null) {
      parent.appendElement("code").text(markup.group("literal"));
    } else if (markup.group("link") != null) {
      appendLink(markup.group("quoted"), parent);
    } else if (markup.group("quoted") != null) {
      appendRole(
          requireNonNullElse(markup.group("role"), "emphasis"), markup.group("quoted"), parent);
    } else if (markup.group("strong") != null) {
      parent.appendElement("b").text(markup.group("strong"));
    } else if (markup.group("emphasis") != null) {
      parent.appendElement("i").text(markup.group("emphasis"));
    } else if (markup.group("substitution") != null) {
      parent.appendText(substitutions.getOrDefault(markup.group("substitution"), markup.group()));
    } else if (markup.group("note") != null) {
      parent.appendText("[" + markup.group("note") + "]");
    } else {
      appendLink(markup.group("word"), parent);
    }
  }

  private void appendLink(String written, Element parent) {
    Matcher labelled = LABELLED.matcher(written);
    if (labelled.matches()) {
      parent
          .appendElement("a")
          .attr("href", labelled.group(2))
          .text(labelled.group(labelled.group(1).isEmpty() ? 2 : 1));
    } else {
      parent
          .appendElement("a")
          .attr("href", targets.getOrDefault(written.toLowerCase(Locale.ROOT), ""))
          .text(written);
    }
  }

  private static void appendRole(String role, String written, Element parent) {
    Matcher labelled = LABELLED.matcher(written);
    String text =
        labelled.matches() && !labelled.group(1).isEmpty()
            ? labelled.group(1)
            : written.replaceFirst("^[~!]", "");
    String tag =
        switch (role) {
          case "sup", "superscript" -> "sup";
          case "strike", "del" -> "del";
          default -> PROSE_ROLES.contains(role) ? "span" : "code";
        };
    parent.appendElement(tag).text(text);
  }
}
