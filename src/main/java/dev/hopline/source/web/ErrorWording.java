package dev.hopline.source.web;

import java.util.regex.Pattern;

/**
 * Recognises error pages by HTTP status numbers and common English phrases. It is the last resort,
 * where length and markup show nothing.
 */
final class ErrorWording {
  private static final int MAX_CHARS = 600;
  private static final int SENTENCE_CHARS = 60;
  private static final Pattern STATUS = Pattern.compile("40[134]|410|429|50[0234]");
  private static final Pattern WORDS =
      Pattern.compile(
          "\\b(?:not found|(?:server|gateway|database) error|error (?:40[134]|50[0234])"
              + "|bad gateway|gateway time ?out|(?:service|temporarily) unavailable"
              + "|(?:under|for|scheduled) maintenance|be right back|access denied|403 forbidden"
              + "|something went wrong|too many requests|just a moment|attention required)\\b"
              + "|^(?:404|50[023]|error|maintenance|sign in|log ?in)$");

  private ErrorWording() {}

  /**
   * Whether the page newly reads like an error. A page that kept its title may simply be about
   * errors, so it counts only if its text is unrelated and very short.
   */
  static boolean isNewIn(PageText now, PageText before, boolean renamed, boolean unrelated) {
    if (renamed && unrelated && namesAStatus(now) && !namesAStatus(before)) {
      return true;
    }
    boolean suspect = renamed || (unrelated && now.length() <= SENTENCE_CHARS);
    return suspect && isIn(now) && !isIn(before);
  }

  private static boolean namesAStatus(PageText text) {
    return text.length() <= MAX_CHARS && text.name().stream().anyMatch(STATUS.asMatchPredicate());
  }

  private static boolean isIn(PageText text) {
    if (text.length() > MAX_CHARS) {
      return false;
    }
    String opening = String.join(" ", text.body().stream().limit(20).toList());
    return WORDS.matcher(String.join(" ", text.name())).find() || WORDS.matcher(opening).find();
  }
}
