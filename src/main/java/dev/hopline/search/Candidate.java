package dev.hopline.search;

import dev.hopline.index.Snapshot;
import dev.hopline.index.TermMatches;

/** A chunk under consideration, with its evidence for the question. */
record Candidate(
    int slot, Snapshot.Identity identity, float[] vector, float cosine, TermMatches matches) {

  long document() {
    return identity.document();
  }
}
