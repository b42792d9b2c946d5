package dev.hopline.search;

import dev.hopline.core.Vectors;
import dev.hopline.index.Snapshot;
import dev.hopline.scoring.Signals;
import org.jspecify.annotations.Nullable;

/**
 * The part of the question that a chain has not matched, as terms and as a residual vector. It
 * scores a link's target by how much of that part it matches.
 */
final class UnansweredTerms {
  /** How much of a chunk's direction is taken out of the question's vector. */
  private static final float ANSWERED = 0.5f;

  private final Question question;
  private final CandidatePool pool;
  private final float[] covered;
  private final double openShare;
  private final float @Nullable [] vector;

  UnansweredTerms(Question question, CandidatePool pool, Chain chain) {
    this.question = question;
    this.pool = pool;
    float[] best = new float[question.termCount()];
    chain.chunks().forEach(chunk -> cover(best, chunk));
    this.covered = best;
    this.openShare = question.share(term -> best[term] == 0);
    float[] whole = question.vector();
    this.vector = whole == null ? null : without(whole, chain);
  }

  /** Raises each term's covered score to the chunk's. */
  private static void cover(float[] covered, Candidate chunk) {
    for (int term = 0; term < covered.length; term++) {
      covered[term] = Math.max(covered[term], chunk.matches().scores()[term]);
    }
  }

  /** The sum over the terms of how far the chunk's BM25 score exceeds the covered score. */
  private static double wordsBeyond(float[] covered, Candidate chunk) {
    double words = 0;
    for (int term = 0; term < covered.length; term++) {
      words += Math.max(0, chunk.matches().scores()[term] - covered[term]);
    }
    return words;
  }

  private static float[] without(float[] whole, Chain chain) {
    float[] open = whole.clone();
    for (Candidate chunk : chain.chunks()) {
      float weight = ANSWERED * chunk.cosine();
      for (int i = 0; i < open.length; i++) {
        open[i] -= weight * chunk.vector()[i];
      }
    }
    return Vectors.unit(open);
  }

  Signals<Signal> answeredBy(Candidate target, Links.Link link) {
    int[] lines = target.matches().lines();
    double beside = question.share(term -> covered[term] == 0 && (lines[term] & link.lines()) != 0);
    double meaning = vector == null ? 0 : pool.scaledCosine(Snapshot.dot(vector, target.vector()));
    return new Signals<>(Signal.class)
        .add(Signal.OPEN_WORDS, pool.scaledWords(wordsBeyond(covered, target)))
        .add(Signal.OPEN_BESIDE_ENTITY, beside)
        .add(Signal.OPEN_MEANING, meaning)
        .add(Signal.OPEN_SHARE, openShare)
        .add(Signal.RARITY_WHILE_OPEN, link.way().signals().get(Signal.RARITY) * openShare);
  }
}
