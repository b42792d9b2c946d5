package dev.hopline.search;

import dev.hopline.index.Snapshot;

/** A chunk under consideration, with its evidence for the question. */
record Candidate(
    int slot, Snapshot.Identity identity, float[] vector, float cosine, float[] termScores) {

  long document() {
    return identity.document();
  }

  double keywordScore() {
    double sum = 0;
    for (float score : termScores) {
      sum += score;
    }
    return sum;
  }
}
