package dev.hopline.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds sentences, also in Chinese and Japanese. The JDK's and ICU's iterators break after
 * initials, which cuts names such as "Kay E. Kuter" in two.
 */
@Internal
public final class Sentences {
  private static final String CERTAIN_ENDS = "。！？｡।؟";
  private static final String CLOSERS = "\"')]*_”’」』）";
  private static final Pattern LIST_NUMBER = Pattern.compile("\\d{1,2}");
  private static final Set<String> ABBREVIATIONS =
      Set.of(
          "mr", "mrs", "ms", "dr", "prof", "st", "mt", "jr", "sr", "vs", "no", "inc", "ltd", "co",
          "corp", "gen", "lt", "col", "capt", "rev", "fig", "approx", "ca", "cf", "bros");

  private Sentences() {}

  /** The sentences in order, without the space around them. A line break always ends one. */
  public static List<Span> spans(String text) {
    List<Span> spans = new ArrayList<>();
    int start = 0;
    int at = 0;
    while (at < text.length()) {
      int end = endAt(text, at);
      if (end < 0) {
        at++;
      } else {
        addTrimmed(spans, text, start, end);
        start = end;
        at = end;
      }
    }
    addTrimmed(spans, text, start, text.length());
    return spans;
  }

  /** Where the sentence stops if the character at {@code at} ends it, else -1. */
  private static int endAt(String text, int at) {
    char mark = text.charAt(at);
    if (mark == '\n') {
      return at + 1;
    }
    boolean certain = CERTAIN_ENDS.indexOf(mark) >= 0;
    if (!certain && mark != '.' && mark != '!' && mark != '?') {
      return -1;
    }
    int end = at + 1;
    while (end < text.length()
        && (CLOSERS.indexOf(text.charAt(end)) >= 0
            || (certain && CERTAIN_ENDS.indexOf(text.charAt(end)) >= 0))) {
      end++;
    }
    if (certain) {
      return end;
    }
    boolean newSentenceFollows =
        end + 1 < text.length()
            && text.charAt(end) == ' '
            && !Character.isLowerCase(text.charAt(end + 1));
    return newSentenceFollows && !(mark == '.' && followsAbbreviation(text, at)) ? end : -1;
  }

  private static boolean followsAbbreviation(String text, int dot) {
    int start = dot;
    while (start > 0 && Character.isLetterOrDigit(text.charAt(start - 1))) {
      start--;
    }
    String word = text.substring(start, dot);
    boolean initial = word.length() == 1 && Character.isLetter(word.charAt(0));
    boolean listNumber =
        (start == 0 || text.charAt(start - 1) == '\n') && LIST_NUMBER.matcher(word).matches();
    return initial || listNumber || ABBREVIATIONS.contains(word.toLowerCase(Locale.ROOT));
  }

  private static void addTrimmed(List<Span> spans, String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    if (start < end) {
      spans.add(new Span(start, end));
    }
  }
}
