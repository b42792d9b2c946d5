package dev.hopline.model;

import java.util.Locale;
import java.util.Set;

/** Counts the WordPiece tokens of plain ASCII words, without the cost of a native call. */
record AsciiPieces(Set<String> vocabulary) {
  /** The tokenizer takes a longer word for one unknown token. */
  private static final int LONGEST_WORD = 100;

  /** A square bracket may open a special token, such as [SEP]. */
  static boolean canCount(String word) {
    return word.length() <= LONGEST_WORD
        && word.chars()
            .allMatch(character -> character > ' ' && character <= '~' && character != '[');
  }

  /**
   * Each punctuation mark is a token, and each run of letters and digits is split greedily into the
   * longest known pieces.
   */
  int count(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    int tokens = 0;
    int start = 0;
    for (int at = 0; at < lower.length(); at++) {
      if (!Character.isLetterOrDigit(lower.charAt(at))) {
        tokens += pieces(lower.substring(start, at)) + 1;
        start = at + 1;
      }
    }
    return tokens + pieces(lower.substring(start));
  }

  private int pieces(String run) {
    int pieces = 0;
    int start = 0;
    while (start < run.length()) {
      String mark = start == 0 ? "" : "##";
      int end = run.length();
      while (end > start + 1 && !vocabulary.contains(mark + run.substring(start, end))) {
        end--;
      }
      pieces++;
      start = end;
    }
    return pieces;
  }
}
