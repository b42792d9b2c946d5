package dev.hopline.core;

import java.util.regex.Pattern;

/** Small operations on text that never split a character. */
@Internal
public final class Texts {
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}\\p{Z}]+");
  private static final Pattern BROKEN = Pattern.compile("[\\x00\\p{Cs}]");

  private Texts() {}

  /** At most the first {@code characters} characters. */
  public static String head(String text, int characters) {
    if (text.length() <= characters || text.codePointCount(0, text.length()) <= characters) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, characters));
  }

  /** The text with each run of space and control characters as one space. */
  public static String oneLine(String text) {
    return wellFormed(SPACE.matcher(text).replaceAll(" ").strip());
  }

  /** The text with U+FFFD in place of NULs and halves of surrogate pairs. */
  public static String wellFormed(String text) {
    return isAscii(text) ? text.replace('\0', '\uFFFD') : BROKEN.matcher(text).replaceAll("\uFFFD");
  }

  /** Chinese and Japanese, with their punctuation, put no space between words or wrapped lines. */
  public static boolean needsNoSpace(int character) {
    return Character.isIdeographic(character)
        || (character >= 0x3000 && character <= 0x30FF)
        || (character >= 0xFF00 && character <= 0xFF9F);
  }

  public static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > 0x7F) {
        return false;
      }
    }
    return true;
  }
}
