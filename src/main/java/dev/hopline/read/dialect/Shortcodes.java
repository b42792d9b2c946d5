package dev.hopline.read.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.read.write.Escapes;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites Hugo's shortcodes, and the formatting tags of Jekyll and GitBook, as markdown. */
final class Shortcodes {
  private static final String LIQUID_NAMES = "highlight|raw|hint|tabs?|code|content-ref|embed";
  private static final Pattern TAG =
      Pattern.compile(
          "(`++)[^`]*+\\1"
              + "|\\{\\{[<%] *+(/?) *+([\\w./-]{1,60}+)([^{}]{0,1000}?)[>%]}}"
              + "|\\{%-? *+(end)?("
              + LIQUID_NAMES
              + ")\\b([^{}]{0,1000}?)%}");
  private static final Pattern CLOSES_CODE =
      Pattern.compile("\\s*+(?:\\{\\{[<%] *+/ *+highlight *+[>%]}}|\\{% *+endhighlight *+%})\\s*+");
  private static final Pattern FIRST_ARGUMENT =
      Pattern.compile("\\s*+(?:\"([^\"]*+)\"|([\\w./#+-]++)(?!=))");
  private static final Pattern LABEL =
      Pattern.compile("\\b(?:title|text|caption|alt|header|label|name)=\"([^\"]++)\"");
  private static final Pattern SOURCE = Pattern.compile("\\b(?:src|url)=\"([^\"]++)\"");
  private static final Set<String> NOTES = Set.of("note", "tip", "warning", "caution", "danger");

  private Shortcodes() {}

  static boolean closesCode(String line) {
    return CLOSES_CODE.matcher(line).matches();
  }

  static String rewrite(String line) {
    if (!line.contains("{{") && !line.contains("{%")) {
      return line;
    }
    return TAG.matcher(line).replaceAll(tag -> Matcher.quoteReplacement(replacement(tag, line)));
  }

  private static String replacement(MatchResult tag, String line) {
    if (tag.group(1) != null) {
      return tag.group();
    }
    int first = tag.group(3) != null ? 2 : 5;
    if (!requireNonNullElse(tag.group(first), "").isEmpty()) {
      return "";
    }
    String name = tag.group(first + 1);
    String arguments = tag.group(first + 2);
    String label = valueOf(LABEL, arguments);
    return switch (name) {
      case "ref", "relref" -> firstArgument(arguments);
      case "highlight" -> line.strip().equals(tag.group()) ? "```" + firstArgument(arguments) : "";
      case "figure", "img" -> "!" + Escapes.link(label, valueOf(SOURCE, arguments));
      case "embed" -> valueOf(SOURCE, arguments);
      case "tab", "details", "expand" -> label.isEmpty() ? firstArgument(arguments) : label;
      default -> NOTES.contains(name) ? "**" + Admonitions.label(name, label) + "** " : label;
    };
  }

  private static String firstArgument(String arguments) {
    Matcher first = FIRST_ARGUMENT.matcher(arguments);
    return first.lookingAt() ? requireNonNullElse(first.group(1), first.group(2)) : "";
  }

  private static String valueOf(Pattern attribute, String arguments) {
    Matcher value = attribute.matcher(arguments);
    return value.find() ? value.group(1) : "";
  }
}
