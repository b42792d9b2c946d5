package dev.hopline.answer;

import dev.hopline.scoring.Signals;
import java.util.BitSet;

/**
 * An excerpt that an answer may quote.
 *
 * @param held the question's terms in it
 * @param length in words
 * @param signals filled in by {@link QuoteScoring}
 */
record QuoteCandidate(
    Excerpt excerpt,
    QuotableChunk chunk,
    BitSet held,
    double length,
    Signals<QuoteSignal> signals) {

  /** Whether the two stand in one passage, so that a quotation may run from one to the other. */
  boolean isBeside(QuoteCandidate other) {
    return chunk.passage() == other.chunk.passage();
  }

  boolean isInChunkOf(QuoteCandidate other) {
    return chunk.hit().chunkId().equals(other.chunk.hit().chunkId());
  }
}
