package dev.hopline.core;

import java.util.regex.Pattern;

/** Writes raised text so that it cannot be read as more digits of the number before it. */
@Internal
public final class Superscripts {
  private static final String ON_THE_LINE = "0123456789+-−–=()n, ";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿ, ";

  /** Endings of ordinals and abbreviations, and marks, which read the same on the line. */
  private static final Pattern UNAMBIGUOUS =
      Pattern.compile("st|nd|rd|th|[eè]?[rm]?es?|er|o|a|TM|SM|\\[.*]|[^\\p{L}\\p{N}]*+");

  /** Longer text is small print, and no exponent. */
  private static final int MAX_EXPONENT_CHARS = 12;

  private Superscripts() {}

  /** Text that was only moved up may be an exponent if it is a short number. */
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
