package dev.hopline.search;

import static dev.hopline.search.Evidence.OPEN_BESIDE_ENTITY;
import static dev.hopline.search.Evidence.OPEN_MEANING;
import static dev.hopline.search.Evidence.OPEN_WORDS;
import static dev.hopline.search.Evidence.RARITY_WHILE_OPEN;

import dev.hopline.core.Vectors;
import dev.hopline.index.Snapshot;
import dev.hopline.index.TermMatches;
import org.jspecify.annotations.Nullable;

/** What a chain leaves unanswered of the question, and how far another chunk answers that. */
final class OpenPart {
  /** How much of a chunk's direction is taken out of the question's vector. */
  private static final float ANSWERED = 0.5f;

  private final Question question;
  private final Pool pool;
  private final Evidence.Scale scale;
  private final float[] covered;
  private final double openShare;
  private final float @Nullable [] vector;

  OpenPart(Question question, Pool pool, Evidence.Scale scale, Chain chain) {
    this.question = question;
    this.pool = pool;
    this.scale = scale;
    float[] best = new float[question.keywords().terms().size()];
    for (Candidate chunk : chain.chunks()) {
      for (int term = 0; term < best.length; term++) {
        best[term] = Math.max(best[term], chunk.matches().scores()[term]);
      }
    }
    this.covered = best;
    this.openShare = question.share(term -> best[term] == 0);
    float[] whole = question.vector();
    this.vector = whole == null ? null : without(whole, chain);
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

  double answeredBy(Candidate target, Links.Link link) {
    TermMatches matches = target.matches();
    double words = 0;
    for (int term = 0; term < covered.length; term++) {
      words += Math.max(0, matches.scores()[term] - covered[term]);
    }
    double beside =
        question.share(term -> covered[term] == 0 && (matches.lines()[term] & link.lines()) != 0);
    double meaning = vector == null ? 0 : pool.scaledCosine(Snapshot.dot(vector, target.vector()));
    return scale.of(OPEN_WORDS, pool.scaledWords(words))
        + scale.of(OPEN_BESIDE_ENTITY, beside)
        + scale.of(OPEN_MEANING, meaning)
        + scale.of(RARITY_WHILE_OPEN, link.rarity() * openShare);
  }
}
