package dev.hopline.read.clean;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures how much of some markdown is links.
 *
 * @param labelChars the letters and digits in their labels
 * @param otherChars the letters and digits around them
 * @param plain the text without the links' addresses
 */
record Links(int count, int labelChars, int otherChars, String plain) {
  private static final String TARGET = "\\([^\\s()]{0,2000}+(?: \"[^\"\\n]{0,300}+\")?\\)";
  private static final Pattern IMAGE = Pattern.compile("!\\[([^\\[\\]]{0,500}+)]" + TARGET);
  private static final Pattern LINK =
      Pattern.compile("\\[([^\\[\\]]{0,500}+)]" + TARGET + "|https?://\\S++");
  private static final Pattern LIST_NUMBER = Pattern.compile("(?m)^ *+\\d{1,3}\\. ");

  static Links in(String markdown) {
    String text = IMAGE.matcher(LIST_NUMBER.matcher(markdown).replaceAll("")).replaceAll("$1");
    StringBuilder plain = new StringBuilder();
    Matcher link = LINK.matcher(text);
    int count = 0;
    int labelChars = 0;
    while (link.find()) {
      count++;
      labelChars += letters(requireNonNullElse(link.group(1), link.group()));
      link.appendReplacement(plain, link.group(1) == null ? "$0" : "$1");
    }
    String words = link.appendTail(plain).toString();
    return new Links(count, labelChars, letters(words) - labelChars, words);
  }

  private static int letters(String text) {
    return (int) text.codePoints().filter(Character::isLetterOrDigit).count();
  }

  boolean isAll() {
    return count > 0 && otherChars == 0;
  }
}
