package dev.hopline.source.web;

import dev.hopline.core.Texts;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Intake;
import java.util.regex.Pattern;

/** Tells an error page that came with status 200 from the page that it stands in for. */
final class ErrorPages {
  private static final int MAX_CHARS = 600;
  private static final int OPENING_CHARS = 120;
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)\\b(?:not found|(?:server|gateway|database) error|error (?:40[134]|50[0234])"
              + "|bad gateway|gateway time-?out|(?:service|temporarily) unavailable"
              + "|(?:under|for|scheduled) maintenance|be right back|access denied|403 forbidden"
              + "|something went wrong|too many requests|just a moment|attention required)\\b"
              + "|^\\W*(?:404|50[023]|error|maintenance|sign in|log ?in)\\W*(?:\\n|$)");

  private ErrorPages() {}

  /** Throws if the content reads like an error page and the stored document does not. */
  static void refuseOverStored(Content content, Intake intake) {
    if (looksLikeOne(content.title(), content.text())
        && intake
            .stored(content)
            .filter(old -> !looksLikeOne(old.document().info().displayTitle(), old.markdown()))
            .isPresent()) {
      throw Crawler.failure(
          "The site answered with what looks like an error page, so the stored version is kept."
              + " If it is the real page, delete the document and sync again.");
    }
  }

  private static boolean looksLikeOne(String title, String markdown) {
    return markdown.length() <= MAX_CHARS
        && (WORDS.matcher(title).find()
            || WORDS.matcher(Texts.head(markdown, OPENING_CHARS)).find());
  }
}
