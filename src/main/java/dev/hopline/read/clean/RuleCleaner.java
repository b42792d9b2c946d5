package dev.hopline.read.clean;

import dev.hopline.core.Internal;

/** Removes menus, boilerplate, repeated blocks and script state from scraped markdown. */
@Internal
public final class RuleCleaner {
  private final String markdown;
  private final StringBuilder kept = new StringBuilder();
  private int previousEnd;
  private boolean afterNoise;

  private RuleCleaner(String markdown) {
    this.markdown = markdown;
  }

  /** Code and all else stay as written. A document of nothing but noise stays whole. */
  public static String clean(String markdown) {
    RuleCleaner cleaner = new RuleCleaner(markdown);
    NoiseFinder.find(markdown, (stretch, links, noise) -> cleaner.take(stretch, noise != null));
    if (cleaner.kept.isEmpty()) {
      return markdown;
    }
    return cleaner.kept + markdown.substring(cleaner.previousEnd);
  }

  private void take(Stretch stretch, boolean isNoise) {
    if (!isNoise) {
      String gap = kept.isEmpty() ? "" : "\n\n";
      kept.append(afterNoise ? gap : markdown.substring(previousEnd, stretch.start()));
      kept.append(stretch.text());
    }
    afterNoise = isNoise;
    previousEnd = stretch.end();
  }
}
