package dev.hopline.read.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.read.write.Escapes;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes out of MDX its imports, exports, comments and component tags, and keeps what they wrap. */
final class Mdx {
  private static final String ATTRIBUTES =
      "(?:[^<>{\"]++|\"[^\"]*+\"|\\{(?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+})*+})*+";
  private static final Pattern IMPORT =
      Pattern.compile("import [\\w$*,{}\\s]{1,2000}? from ['\"][^'\"\\n]++['\"];?");
  private static final Pattern EXPORT =
      Pattern.compile(
          "export (?:const|let|default|function) [^\\n]*+(?:\\n[ \\t})\\]][^\\n]*+){0,200}+"
              + "|import ['\"][^'\"\\n]++['\"];?");
  private static final Pattern COMMENT = Pattern.compile("(?s)[ \\t]*+\\{/\\*.*?\\*/}");
  private static final Pattern TAG_LINE =
      Pattern.compile("[ \\t]*+<(/?)([A-Z][a-z][\\w.]*+)(" + ATTRIBUTES + ")>;?");
  private static final Pattern INLINE =
      Pattern.compile(
          "(`++)[^`]*+\\1|\\{/\\*.{0,500}?\\*/}|(?<!\\w)<([A-Z][a-z]\\w*+)(?: [^<>]{0,500}+)?>"
              + "|</([A-Z][a-z]\\w*+)>");
  private static final Pattern LABEL =
      Pattern.compile(
          "\\b(?:label|title|summary|alt|caption|name|path|query|body|header)=\"([^\"]++)\"");

  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s(\\w++)(?:=(\"[^\"]*+\"|'[^']*+'|\\{[^{}]*+}))?");
  private static final Set<String> FLAGS = Set.of("required", "deprecated", "optional");
  private static final Set<String> SHOWN_WITH_NAME =
      Set.of("type", "default", "defaultValue", "price", "since");
  private static final Set<String> SHOWN_AS_PROSE =
      Set.of("description", "subtitle", "text", "content", "message", "question", "answer", "tip");

  /** An import from one of these is a component, and not a line of unfenced code. */
  private static final Pattern COMPONENT_SOURCE =
      Pattern.compile(
          "['\"](?:@theme|@site|@docusaurus|@astrojs|nextra)|components?\\b|\\.mdx?['\"]");

  private static final Set<String> NOTES =
      Set.of("Note", "Tip", "Info", "Warning", "Caution", "Danger");

  private boolean active;
  private int depth;

  /** Docusaurus reads every file as MDX, so a file may turn out to be MDX by its imports. */
  Mdx(boolean isMdx) {
    this.active = isMdx;
  }

  boolean isInComponent() {
    return depth > 0;
  }

  /**
   * What stands for a statement or tag that starts at this line, which may be nothing; else null.
   */
  @Nullable String labelOf(String line, Lines lines) {
    if (line.startsWith("import ") && (active || COMPONENT_SOURCE.matcher(line).find())) {
      if (lines.take(IMPORT) != null) {
        active = true;
        return "";
      }
    }
    active |= line.equals("<Tabs>") || line.startsWith("<Tabs ");
    if (!active) {
      return null;
    }
    if (lines.take(EXPORT) != null || lines.take(COMMENT) != null) {
      return "";
    }
    MatchResult tag = lines.take(TAG_LINE);
    return tag == null ? null : labelOf(tag);
  }

  private String labelOf(MatchResult tag) {
    if (!tag.group(1).isEmpty()) {
      depth = Math.max(0, depth - 1);
      return "";
    }
    depth += tag.group(3).endsWith("/") ? 0 : 1;
    Matcher label = LABEL.matcher(tag.group(3));
    String title = label.find() ? Escapes.oneLine(label.group(1)) : "";
    title = labelled(title, tag.group(3));
    return NOTES.contains(tag.group(2)) ? Admonitions.label(tag.group(2), title) : title;
  }

  /** The label with the attributes that are shown beside it, such as a card's description. */
  private static String labelled(String label, String attributes) {
    StringJoiner facts = new StringJoiner(", ", " (", ")").setEmptyValue("");
    StringBuilder prose = new StringBuilder();
    Matcher attribute = ATTRIBUTE.matcher(attributes);
    while (attribute.find()) {
      String name = attribute.group(1);
      String value =
          Escapes.oneLine(
              requireNonNullElse(attribute.group(2), "").replaceAll("^[{\"']++|[}\"']++$", ""));
      if (FLAGS.contains(name) && (value.isEmpty() || value.equals("true"))) {
        facts.add(name);
      } else if (SHOWN_WITH_NAME.contains(name) && !value.isEmpty()) {
        facts.add(name + " " + value);
      } else if (SHOWN_AS_PROSE.contains(name) && !value.isEmpty()) {
        prose.append(label.isEmpty() && prose.isEmpty() ? " " : ": ").append(value);
      }
    }
    return (label + (label.isEmpty() ? "" : facts) + prose).strip();
  }

  String rewriteInline(String line) {
    if (!active) {
      return line;
    }
    return INLINE
        .matcher(line)
        .replaceAll(
            found -> {
              if (found.group(1) != null) {
                return "$0";
              }
              boolean opens = found.group(2) != null && !found.group().endsWith("/>");
              depth = Math.max(0, depth + (opens ? 1 : 0) - (found.group(3) != null ? 1 : 0));
              Matcher label = LABEL.matcher(found.group());
              String shown = labelled(label.find() ? label.group(1) : "", found.group());
              return shown.isEmpty() ? "" : Matcher.quoteReplacement(shown + " ");
            });
  }
}
