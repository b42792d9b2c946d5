package dev.hopline.read.text;

import dev.hopline.core.Internal;

/**
 * Handles the stray characters that editors and shells leave around the lines of a JSON Lines file.
 */
@Internal
public final class JsonLines {
  /** Joined files bring their byte-order marks, and DOS its end mark. */
  private static final String PADDING = " \t\r\u00A0\uFEFF\u001A\u001E\0";

  private JsonLines() {}

  public static String trim(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && PADDING.indexOf(line.charAt(start)) >= 0) {
      start++;
    }
    while (end > start && PADDING.indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(start, end);
  }
}
