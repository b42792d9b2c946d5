package dev.hopline.read.html;

import dev.hopline.read.write.Escapes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a {@code pre} element as a fenced block, with the language that its classes name. */
final class CodeBlocks {
  private static final int WRAPPERS_SEARCHED = 3;
  private static final Pattern LANGUAGE =
      Pattern.compile(
          "(?:^|\\s)(?:language-|lang-|highlight-(?:source-)?|brush: ?|sourceCode )([\\w+#-]{1,30})");
  private static final Pattern LEADING_BLANK_LINES = Pattern.compile("\\A\\s*\\n");

  private CodeBlocks() {}

  static String write(MeasuredElement pre) {
    StringBuilder text = new StringBuilder();
    append(pre, text);
    String code =
        LEADING_BLANK_LINES.matcher(text).replaceFirst("").replace('\u00A0', ' ').stripTrailing();
    return code.isEmpty() ? "" : Escapes.codeBlock(code, language(pre));
  }

  private static void append(MeasuredElement box, StringBuilder code) {
    box.forEachNode(
        code::append,
        child -> {
          if (!child.is("button")) {
            append(child, code);
          }
          boolean lineOpen = !code.isEmpty() && code.charAt(code.length() - 1) != '\n';
          if (child.is("br") || ((child.block || isListing(child)) && lineOpen)) {
            code.append('\n');
          }
        });
  }

  /** Some pages put the same example in two languages into one block. */
  private static boolean isListing(MeasuredElement box) {
    return box.is("code") && !languageOf(box).isEmpty();
  }

  private static String language(MeasuredElement pre) {
    return Stream.concat(
            pre.kept().stream().filter(child -> child.is("code")),
            pre.lineage().stream().limit(WRAPPERS_SEARCHED))
        .map(CodeBlocks::languageOf)
        .filter(name -> !name.isEmpty() && !name.equals("default") && !name.equals("none"))
        .findFirst()
        .orElse("");
  }

  private static String languageOf(MeasuredElement box) {
    String given = box.element.attr("data-language") + box.element.attr("data-lang");
    Matcher named = LANGUAGE.matcher(given.isEmpty() ? box.element.className() : "lang-" + given);
    return named.find() ? named.group(1) : "";
  }
}
