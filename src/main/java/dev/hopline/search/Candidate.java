package dev.hopline.search;

import dev.hopline.index.Snapshot;
import dev.hopline.index.TermMatches;

/**
 * A chunk that is being ranked, with its vector and how it matches the question.
 *
 * @param words its BM25 score
 */
record Candidate(
    int slot,
    Snapshot.Identity identity,
    float[] vector,
    float cosine,
    TermMatches matches,
    double words) {

  long document() {
    return identity.document();
  }

  boolean holds(int term) {
    return matches.lines()[term] != 0;
  }
}
