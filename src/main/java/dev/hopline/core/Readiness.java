package dev.hopline.core;

import java.util.List;

/**
 * A quality score of a document's text for retrieval.
 *
 * @param score from 0 to 100
 * @param reasons what lowered the score, the worst first
 */
@Internal
public record Readiness(int score, List<String> reasons) {
  public static final int BEST = 100;

  public Readiness {
    reasons = List.copyOf(reasons);
  }
}
