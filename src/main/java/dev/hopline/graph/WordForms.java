package dev.hopline.graph;

import java.util.Set;
import java.util.regex.Pattern;

/** A minimal English stemmer, by which "supplier", "supplies" and "supplied" are one word. */
final class WordForms {
  private static final Pattern PLURAL = Pattern.compile("(?<=ss|sh|ch|x)es$|(?<=..[^su])s$");
  private static final Pattern ENDING = Pattern.compile("(?<=...)(?:ing|ed|er|or|e)$");
  private static final Pattern DOUBLED = Pattern.compile("([^aeiou])\\1$");

  private WordForms() {}

  static String singular(String word) {
    return word.endsWith("ies")
        ? word.substring(0, word.length() - "ies".length()) + "y"
        : PLURAL.matcher(word).replaceFirst("");
  }

  static String stem(String word) {
    String bare = ENDING.matcher(singular(word)).replaceFirst("");
    return DOUBLED.matcher(bare).replaceFirst("$1").replace('y', 'i');
  }

  static Set<String> setOf(String words) {
    return Set.of(words.strip().split("\\s+", -1));
  }
}
