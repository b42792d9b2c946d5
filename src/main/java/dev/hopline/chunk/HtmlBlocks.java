package dev.hopline.chunk;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes from a block of HTML what no reader sees. */
final class HtmlBlocks {
  private static final Pattern HIDDEN_START = Pattern.compile("(?i)<!--|<(script|style)[\\s>]");

  /** A line that only opens or closes an MDX component, such as {@code <Tabs>}. */
  private static final Pattern COMPONENT_LINE =
      Pattern.compile("(?m)^[ \\t]*+</?[A-Z][a-z]\\w*+ ?/?>[ \\t]*+$");

  private HtmlBlocks() {}

  /** A comment or script that is never closed stays, or it would take the document with it. */
  static String visiblePart(String html) {
    StringBuilder visible = new StringBuilder();
    Matcher start = HIDDEN_START.matcher(html);
    int at = 0;
    while (start.find(at)) {
      String closer = start.group(1) == null ? "-->" : "</" + start.group(1) + ">";
      int end = html.indexOf(closer, start.end());
      if (end < 0) {
        break;
      }
      visible.append(html, at, start.start());
      at = end + closer.length();
    }
    visible.append(html, at, html.length());
    return COMPONENT_LINE.matcher(visible).replaceAll("");
  }
}
