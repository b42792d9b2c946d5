package dev.hopline.index;

import dev.hopline.core.Internal;

/**
 * Where a chunk holds a query's terms. The arrays run parallel to {@link Keywords#terms}.
 *
 * @param scores each term's BM25 score; 0 if it is absent
 * @param lines the {@link TextLayout} lines that hold each term
 * @param titleShare how much of the title consists of query terms, from 0 to 1
 * @param phraseShare how many neighbouring pairs of query terms are neighbours here, from 0 to 1
 */
@Internal
public record TermMatches(float[] scores, int[] lines, float titleShare, float phraseShare) {
  public double total() {
    double sum = 0;
    for (float score : scores) {
      sum += score;
    }
    return sum;
  }
}
