package dev.hopline.read;

import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes plain text as markdown in which nothing is markup. */
@Internal
public final class PlainTextReader {
  private static final String MARKUP_ANYWHERE = "\\`*_[]<&|{";
  private static final String MARKUP_AT_LINE_START = "#>-+=~:/!?";
  private static final Pattern LIST_NUMBER = Pattern.compile("\\d{1,9}(?=[.)](?:\\s|$))");

  /** A line at least this long was probably ended by wrapping, not by its author. */
  private static final int WRAPPED_LINE_CHARS = 60;

  private PlainTextReader() {}

  public static ReadDocument read(String text) {
    StringBuilder markdown = new StringBuilder(text.length());
    String previous = "";
    Iterator<String> lines = text.strip().lines().iterator();
    while (lines.hasNext()) {
      String line = lines.next().strip();
      if (!previous.isEmpty() && !line.isEmpty() && !continues(previous, line)) {
        markdown.append("  ");
      }
      if (!markdown.isEmpty()) {
        markdown.append('\n');
      }
      appendEscaped(markdown, line);
      previous = line;
    }
    return new ReadDocument(
        Format.PLAIN_TEXT, markdown.toString(), null, null, Metadata.EMPTY, List.of());
  }

  /** Wrapped prose flows on; the lines of a list, a log or an address stay lines. */
  private static boolean continues(String previous, String line) {
    int first = line.codePointAt(0);
    if (previous.length() >= WRAPPED_LINE_CHARS) {
      return Character.isLetter(first);
    }
    return previous.length() >= WRAPPED_LINE_CHARS / 2 && Character.isLowerCase(first);
  }

  private static void appendEscaped(StringBuilder markdown, String line) {
    Matcher number = LIST_NUMBER.matcher(line);
    int listDelimiter = number.lookingAt() ? number.end() : -1;
    for (int at = 0; at < line.length(); at++) {
      char character = line.charAt(at);
      if (at == listDelimiter
          || line.startsWith("~~", at)
          || MARKUP_ANYWHERE.indexOf(character) >= 0
          || (at == 0 && MARKUP_AT_LINE_START.indexOf(character) >= 0)) {
        markdown.append('\\');
      }
      markdown.append(character);
    }
  }
}
