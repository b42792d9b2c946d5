package dev.hopline.chunk;

import java.util.List;

/** Finds where to cut text that is too long, without splitting a character. */
final class Cuts {
  private static final List<String> BEST_FIRST = List.of("\n", ". ", "。", " ");
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  /** No real character has more parts; text that piles up accents is cut all the same. */
  private static final int MAX_CLUSTER_CHARS = 32;

  private Cuts() {}

  /** The end of a window of at most {@code maxChars}: after a line, sentence or word if it can. */
  static int windowEnd(String text, int start, int maxChars) {
    if (text.length() - start <= maxChars) {
      return text.length();
    }
    int middle = start + maxChars / 2;
    String secondHalf = text.substring(middle, start + maxChars);
    for (String separator : BEST_FIRST) {
      int at = secondHalf.lastIndexOf(separator);
      if (at >= 0) {
        return middle + at + separator.length();
      }
    }
    int end = characterStart(text, start + maxChars);
    return text.charAt(end - 1) == '\\' ? end - 1 : end;
  }

  /** The start of the character at {@code at}, with its accents, modifiers and joined emoji. */
  static int characterStart(String text, int at) {
    int codePoint = at > 0 && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    int start = codePoint;
    while (start > 0 && continuesCharacter(text, start)) {
      start = text.offsetByCodePoints(start, -1);
      if (codePoint - start > MAX_CLUSTER_CHARS) {
        return codePoint;
      }
    }
    return start;
  }

  private static boolean continuesCharacter(String text, int at) {
    int character = text.codePointAt(at);
    int before = text.codePointBefore(at);
    int type = Character.getType(character);
    boolean skinTone = character >= 0x1F3FB && character <= 0x1F3FF;
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || skinTone
        || character == ZERO_WIDTH_JOINER
        || before == ZERO_WIDTH_JOINER
        || (isFlagLetter(character) && isFlagLetter(before));
  }

  private static boolean isFlagLetter(int character) {
    return character >= 0x1F1E6 && character <= 0x1F1FF;
  }
}
