package dev.hopline.core;

/** Chooses backtick delimiters for markdown code spans and fences. */
@Internal
public final class Backticks {
  private Backticks() {}

  /** A run of at least {@code least} backticks that is longer than any in the code. */
  public static String around(String code, int least) {
    int longest = 0;
    int run = 0;
    for (int at = 0; at < code.length(); at++) {
      run = code.charAt(at) == '`' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return "`".repeat(Math.max(least, longest + 1));
  }
}
