package dev.hopline.read.dialect;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A document's lines, with a look ahead for markup that spans several. */
final class Lines {
  private static final int LOOK_AHEAD_CHARS = 4_000;

  private final String text;
  private int lineStart;
  private int next;

  Lines(String text) {
    this.text = text;
  }

  boolean hasNext() {
    return next < text.length();
  }

  String next() {
    lineStart = next;
    next = endOfLine(next) + 1;
    return text.substring(lineStart, next - 1);
  }

  /** Matches from the current line's start; on success, the lines matched are passed over. */
  @Nullable MatchResult take(Pattern wholeLines) {
    Matcher matcher =
        wholeLines
            .matcher(text)
            .region(lineStart, Math.min(text.length(), lineStart + LOOK_AHEAD_CHARS));
    if (!matcher.lookingAt()) {
      return null;
    }
    int end = endOfLine(matcher.end());
    if (!text.substring(matcher.end(), end).isBlank()) {
      return null;
    }
    next = end + 1;
    return matcher;
  }

  private int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }
}
