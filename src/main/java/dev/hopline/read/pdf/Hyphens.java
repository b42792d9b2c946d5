package dev.hopline.read.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Texts;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins lines, and tells by the document's own words whether a hyphen at a line's end belongs. */
final class Hyphens {
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}-]*+");
  private static final Pattern BROKEN_WORD =
      Pattern.compile("(?<![\\p{L}-])([\\p{L}-]{0,60}\\p{L})[-‐\\xAD]$");
  private static final Pattern REST = Pattern.compile("\\p{L}++");
  private static final Set<String> KEEP_THEIR_HYPHEN =
      Set.of("self", "well", "non", "cross", "half");
  private static final Set<String> CONJUNCTIONS = Set.of("and", "or", "und", "oder");
  private static final int WHOLE_WORD_CHARS = 4;
  private static final int MAX_WORDS = 200_000;

  private final NavigableSet<String> words = new TreeSet<>();

  /** Learns a paragraph's words, but not the pieces of those that are broken. */
  void learn(List<String> lines) {
    boolean afterBreak = false;
    for (String line : lines) {
      Matcher word = WORD.matcher(line);
      while (word.find() && words.size() < MAX_WORDS) {
        if (!afterBreak || word.start() > 0) {
          words.add(word.group().toLowerCase(Locale.ROOT));
        }
      }
      afterBreak = line.endsWith("-");
    }
  }

  static boolean breaksWord(String line, String next) {
    return BROKEN_WORD.matcher(line).find() && Character.isLowerCase(next.codePointAt(0));
  }

  String join(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < lines.size(); at++) {
      text.append(at + 1 < lines.size() ? ended(lines.get(at), lines.get(at + 1)) : lines.get(at));
    }
    return text.toString().replace("\u00AD", "");
  }

  /** The line with the end that leads on to the next. */
  private String ended(String line, String next) {
    Matcher broken = BROKEN_WORD.matcher(line);
    Matcher rest = REST.matcher(next);
    if (broken.find()) {
      if (rest.lookingAt()
          && CONJUNCTIONS.contains(rest.group())
          && !isKnown(broken.group(1) + rest.group())) {
        return line + " ";
      }
      boolean mend = rest.lookingAt() && isOneWord(broken.group(1), rest.group());
      return mend ? line.substring(0, line.length() - 1) : line;
    }
    boolean unspaced =
        Texts.needsNoSpace(line.codePointBefore(line.length()))
            || Texts.needsNoSpace(next.codePointAt(0));
    return unspaced || breaksKoreanWord(line, next) ? line : line + " ";
  }

  /** Korean has spaces, but breaks its lines anywhere and without a hyphen. */
  private boolean breaksKoreanWord(String line, String next) {
    if (Character.UnicodeScript.of(next.codePointAt(0)) != Character.UnicodeScript.HANGUL) {
      return false;
    }
    String start = line.substring(line.lastIndexOf(' ') + 1) + next.charAt(0);
    return requireNonNullElse(words.ceiling(start), "").startsWith(start);
  }

  private boolean isOneWord(String start, String rest) {
    if (isKnown(start + "-" + rest)) {
      return false;
    }
    if (isKnown(start + rest)) {
      return true;
    }
    boolean compound =
        start.contains("-")
            || KEEP_THEIR_HYPHEN.contains(start.toLowerCase(Locale.ROOT))
            || (Math.min(start.length(), rest.length()) >= WHOLE_WORD_CHARS
                && isKnown(start)
                && isKnown(rest));
    return !compound && Character.isLowerCase(rest.codePointAt(0));
  }

  private boolean isKnown(String word) {
    return words.contains(word.toLowerCase(Locale.ROOT));
  }
}
