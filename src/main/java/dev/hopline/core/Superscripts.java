package dev.hopline.core;

import java.util.regex.Pattern;

/**
 * Converts superscripts to plain text, so that they are not read as more digits of the number
 * before them.
 */
@Internal
public final class Superscripts {
  private static final String ON_THE_LINE = "0123456789+-−–=()n, ";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿ, ";

  /** Endings of ordinals and abbreviations, and marks, which read the same on the line. */
  private static final Pattern UNAMBIGUOUS =
      Pattern.compile("st|nd|rd|th|[eè]?[rm]?es?|er|o|a|TM|SM|\\[.*]|[^\\p{L}\\p{N}]*+");

  /** Longer raised text is taken for small print, not for an exponent. */
  private static final int MAX_EXPONENT_CHARS = 12;

  private Superscripts() {}

  /**
   * Whether text that is raised, but not marked as a superscript, is a short number and so may be
   * an exponent.
   */
  public static boolean mayBeExponent(String text) {
    return text.matches("[-−+]?\\d{1,3}");
  }

  /** "6" gives "⁶", "x+1" gives "^(x+1)", and "th" stays. */
  public static String of(String text) {
    String core = text.strip();
    if (UNAMBIGUOUS.matcher(core).matches()) {
      return text;
    }
    if (core.length() > MAX_EXPONENT_CHARS) {
      return " " + text;
    }
    if (core.chars().allMatch(character -> ON_THE_LINE.indexOf(character) >= 0)) {
      StringBuilder raised = new StringBuilder();
      core.chars()
          .forEach(character -> raised.append(RAISED.charAt(ON_THE_LINE.indexOf(character))));
      return text.replace(core, raised);
    }
    return text.replace(core, core.length() == 1 ? "^" + core : "^(" + core + ")");
  }
}
