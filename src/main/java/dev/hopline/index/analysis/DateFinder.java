package dev.hopline.index.analysis;

import dev.hopline.core.Span;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds dates in their usual spellings. */
final class DateFinder {
  private static final String YEAR = "(?<year>[12]\\d{3})";
  private static final String DAY = "(?<day>\\d{1,2})";
  private static final String MONTH = "(?<month>\\d{1,2})";
  private static final int SHORTEST_NAME = 3;
  private static final String NAME =
      "(?<![\\p{L}\\p{M}])(?<month>[\\p{L}\\p{M}]{" + SHORTEST_NAME + ",}+)\\.?";
  private static final String ORDINAL = "(?:st|nd|rd|th|er|º|\\.)?";
  private static final String OF = "(?:(?:of|de|del) )?";
  private static final String NO_DAY = "(?<day>)";

  /**
   * What a text must hold for a spelling to be worth trying, which is far cheaper to check than its
   * pattern.
   */
  private enum Clue {
    FOUR_DIGITS,
    MONTH_CHARACTER,
    MONTH_NAME
  }

  private record Spelling(Clue clue, Pattern pattern) {
    Spelling(Clue clue, String pattern) {
      this(clue, Pattern.compile("(?<!\\d)" + pattern + "(?!\\d)"));
    }
  }

  /** Tried in this order; a later one cannot take a part of an earlier one's characters. */
  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling(Clue.FOUR_DIGITS, YEAR + "[-/._]" + MONTH + "[-/._]" + DAY),
          new Spelling(Clue.FOUR_DIGITS, "(?<year>20\\d\\d)(?<month>[01]\\d)(?<day>[0-3]\\d)"),
          new Spelling(
              Clue.MONTH_CHARACTER,
              "(?:" + YEAR + " ?[年년] ?)?" + MONTH + " ?[月월](?: ?" + DAY + " ?[日号일])?"),
          new Spelling(Clue.FOUR_DIGITS, DAY + "[-/.] ?" + MONTH + "[-/.] ?" + YEAR),
          new Spelling(
              Clue.MONTH_NAME, DAY + ORDINAL + "[ -]" + OF + NAME + "(?:,?[ -]" + OF + YEAR + ")?"),
          new Spelling(Clue.MONTH_NAME, NAME + " " + DAY + ORDINAL + "(?:,? " + YEAR + ")?"),
          new Spelling(Clue.MONTH_NAME, NAME + ",? " + OF + YEAR + NO_DAY),
          new Spelling(Clue.FOUR_DIGITS, YEAR + "-(?<month>0\\d|1[0-2])" + NO_DAY),
          // The American order, which is read as well as the European one.
          new Spelling(Clue.FOUR_DIGITS, MONTH + "[-/]" + DAY + "[-/]" + YEAR));

  /** How far a date can reach from one of its digits. */
  private static final int REACH = 24;

  private static final Map<Language, Map<String, Integer>> MONTHS = new ConcurrentHashMap<>();

  private final String text;
  private final Collection<Language> languages;
  private final List<WrittenDate> dates = new ArrayList<>();

  private DateFinder(String text, Collection<Language> languages) {
    this.text = text;
    this.languages = languages;
  }

  static List<WrittenDate> find(String text, Collection<Language> languages) {
    int first = 0;
    while (first < text.length() && !Character.isDigit(text.charAt(first))) {
      first++;
    }
    int last = text.length() - 1;
    while (last > first && !Character.isDigit(text.charAt(last))) {
      last--;
    }
    if (first == text.length()) {
      return List.of();
    }
    Span digits = new Span(Math.max(0, first - REACH), Math.min(text.length(), last + REACH));
    return new DateFinder(text, languages).findIn(digits);
  }

  private List<WrittenDate> findIn(Span region) {
    Set<Clue> clues = cluesIn(region);
    for (Spelling spelling : SPELLINGS) {
      if (clues.contains(spelling.clue())) {
        addAll(spelling.pattern(), region);
      }
    }
    dates.sort(Comparator.comparingInt(date -> date.span().start()));
    return dates;
  }

  private Set<Clue> cluesIn(Span region) {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    int digits = 0;
    int wordStart = region.start();
    for (int at = region.start(); at <= region.end(); at++) {
      char character = at < region.end() ? text.charAt(at) : ' ';
      digits = Character.isDigit(character) ? digits + 1 : 0;
      if (digits == 4) {
        clues.add(Clue.FOUR_DIGITS);
      }
      if (character == '月' || character == '월') {
        clues.add(Clue.MONTH_CHARACTER);
      }
      if (!isLetterOrMark(character)) {
        if (at - wordStart >= SHORTEST_NAME && monthOf(text.substring(wordStart, at), true) != 0) {
          clues.add(Clue.MONTH_NAME);
        }
        wordStart = at + 1;
      }
    }
    return clues;
  }

  private static boolean isLetterOrMark(char character) {
    int type = Character.getType(character);
    return Character.isLetter(character)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private void addAll(Pattern spelling, Span region) {
    Matcher match = spelling.matcher(text).useTransparentBounds(true);
    match.region(region.start(), region.end());
    while (match.find()) {
      Span span = new Span(match.start(), match.end());
      int year = number(match.group("year"));
      int month = monthOf(match.group("month"), year != 0);
      int day = number(match.group("day"));
      boolean valid = month >= 1 && month <= 12 && day <= 31 && (year != 0 || day != 0);
      if (valid && dates.stream().noneMatch(other -> clashes(other.span(), span))) {
        dates.add(new WrittenDate(span, year, month, day));
      }
    }
  }

  private static boolean clashes(Span first, Span second) {
    return !first.equals(second) && first.start() < second.end() && second.start() < first.end();
  }

  private static int number(@Nullable String digits) {
    return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  private int monthOf(String written, boolean withYear) {
    if (Character.isDigit(written.charAt(0))) {
      return number(written);
    }
    // "Clause 3 may be waived" holds no date.
    if (written.equals("may") && !withYear) {
      return 0;
    }
    String name = written.toLowerCase(Locale.ROOT);
    int month = monthsIn(Language.ENGLISH).getOrDefault(name, 0);
    for (Language language : languages) {
      month = month != 0 ? month : monthsIn(language).getOrDefault(name, 0);
    }
    return month;
  }

  private static Map<String, Integer> monthsIn(Language language) {
    return MONTHS.computeIfAbsent(language, DateFinder::readMonths);
  }

  private static Map<String, Integer> readMonths(Language language) {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", Month.SEPTEMBER.getValue()));
    for (Month month : Month.values()) {
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
        String name = month.getDisplayName(style, language.locale());
        months.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
      }
    }
    return months;
  }
}
