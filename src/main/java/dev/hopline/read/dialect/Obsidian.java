package dev.hopline.read.dialect;

import dev.hopline.read.clean.Fences;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes what Obsidian never shows: comments between double percent signs, and block ids. */
final class Obsidian {
  private static final Pattern SIGN = Pattern.compile("(?m)%%|\\^[A-Za-z\\d-]{4,40}+$");

  /** Code comes first, so that it is passed over. "100%% of 5%%" opens no comment. */
  private static final Pattern INLINE_COMMENT =
      Pattern.compile("(`++)[^`]*+\\1|(?:^| |(?<=[.!?]))%%(?:[^%]++|%(?!%))++%%");

  private static final Pattern OPENING = Pattern.compile("(?:^| )%%(?![^`]*+`)");
  private static final Pattern BLOCK_ID =
      Pattern.compile("(?:^| )\\^(?=[\\d-]*+[A-Za-z]|\\d{6})[A-Za-z\\d-]{4,40}+$");

  /** With more lines between them, two signs are more likely unrelated than one comment. */
  private static final int MAX_COMMENT_LINES = 200;

  private Obsidian() {}

  static String withoutHiddenText(String markdown) {
    if (!SIGN.matcher(markdown).find()) {
      return markdown;
    }
    List<String> lines = List.of(markdown.split("\n", -1));
    StringJoiner kept = new StringJoiner("\n");
    Fences fences = new Fences();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (!fences.isCode(line) && !line.startsWith("    ")) {
        line = INLINE_COMMENT.matcher(line).replaceAll(found -> found.group(1) == null ? "" : "$0");
        Matcher opening = OPENING.matcher(line);
        int end = opening.find() && !isCellMagic(line) ? closingLine(lines, at) : -1;
        if (end >= 0) {
          String last = lines.get(end);
          line = line.substring(0, opening.start()) + last.substring(last.indexOf("%%") + 2);
          at = end;
        }
        line = BLOCK_ID.matcher(line).replaceFirst("");
      }
      kept.add(line);
    }
    return kept.toString();
  }

  /** A notebook's command, such as "%%time", or a cell divider, "# %%", outside a fence. */
  private static boolean isCellMagic(String line) {
    return line.matches("%%[a-z]\\w*+|# %%.*");
  }

  private static int closingLine(List<String> lines, int opening) {
    int end = Math.min(lines.size(), opening + MAX_COMMENT_LINES);
    for (int at = opening + 1; at < end; at++) {
      if (lines.get(at).contains("%%")) {
        String line = lines.get(at).strip();
        return line.endsWith("%%") || line.startsWith("%% ") ? at : -1;
      }
    }
    return -1;
  }
}
