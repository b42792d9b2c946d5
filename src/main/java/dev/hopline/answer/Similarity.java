package dev.hopline.answer;

import dev.hopline.core.Vectors;
import dev.hopline.index.Snapshot;
import dev.hopline.model.MiniLm;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Measures the semantic similarity of texts to an English question. It always uses the built-in
 * model, whatever the tenant's embedder, so it makes no remote call and its scale is the same for
 * all tenants.
 */
final class Similarity {
  /**
   * Each word costs a run of the model, so synonyms are sought only for this many of the rarest.
   */
  private static final int WORDS_EMBEDDED = 6;

  /** Two words are unrelated below this cosine, and synonyms from {@code SYNONYMS} on. */
  private static final double UNRELATED_WORDS = 0.25;

  private static final double SYNONYMS = 0.65;

  /**
   * How a text compares with the question.
   *
   * @param focusCosine to what the question asks, without the words that name its subject
   * @param nearest for each term, from 0 to 1, how near a word of the text comes to it
   */
  record Match(double cosine, double focusCosine, double[] nearest) {}

  private final MiniLm model = new MiniLm();
  private final float[] question;
  private final float[] focus;
  private final int termCount;
  private final Map<Integer, float[]> words = new HashMap<>();

  /** {@code wanted} has the terms whose synonyms matter. */
  Similarity(String question, String focus, QuestionTerms terms, BitSet wanted) {
    this.question = meanOf(model.tokenVectorsOf(question));
    this.focus = focus.equals(question) ? this.question : meanOf(model.tokenVectorsOf(focus));
    this.termCount = terms.count();
    QuestionTerms.without(wanted, terms.names()).stream()
        .boxed()
        .sorted(Comparator.comparingDouble(term -> -terms.get(term).weight()))
        .limit(WORDS_EMBEDDED)
        .forEach(
            term -> words.put(term, meanOf(model.tokenVectorsOf(terms.get(term).word().text()))));
  }

  Match of(String text) {
    List<float[]> tokens = model.tokenVectorsOf(text);
    double[] nearest = new double[termCount];
    for (float[] token : tokens.subList(1, tokens.size() - 1)) {
      float[] unit = Vectors.unit(token);
      words.forEach(
          (term, word) -> {
            double scaled =
                (Snapshot.dot(word, unit) - UNRELATED_WORDS) / (SYNONYMS - UNRELATED_WORDS);
            nearest[term] = Math.max(nearest[term], Math.min(1, scaled));
          });
    }
    float[] whole = meanOf(tokens);
    return new Match(Snapshot.dot(question, whole), Snapshot.dot(focus, whole), nearest);
  }

  private static float[] meanOf(List<float[]> tokens) {
    float[] sum = new float[MiniLm.DIMENSION];
    for (float[] token : tokens) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += token[i];
      }
    }
    return Vectors.unit(sum);
  }
}
