package dev.hopline.search;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Names;
import dev.hopline.index.Keywords;
import dev.hopline.index.Postings;
import dev.hopline.index.Snapshot;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query as one snapshot sees it. It also fetches each candidate's evidence, once. */
final class Question {
  private final Snapshot snapshot;
  private final Keywords keywords;
  private final Postings postings;
  private final List<String> words;
  private final String folded;
  private final float @Nullable [] vector;
  private final Map<Integer, Candidate> candidates = new HashMap<>();

  /** Without a vector, every cosine is 0. */
  Question(Snapshot snapshot, String text, float @Nullable [] vector) {
    this.snapshot = snapshot;
    this.keywords = snapshot.keywords(text);
    this.postings = snapshot.postings();
    this.words = Names.words(text);
    this.folded = Names.fold(text);
    this.vector = vector;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  Keywords keywords() {
    return keywords;
  }

  Postings postings() {
    return postings;
  }

  List<String> words() {
    return words;
  }

  float @Nullable [] vector() {
    return vector;
  }

  boolean names(String entityKey) {
    return Names.occursIn(folded, entityKey);
  }

  /** The candidates in those slots, in the order of their slots. */
  List<Candidate> candidates(Collection<Integer> slots) {
    int[] rising = slots.stream().mapToInt(Integer::intValue).sorted().distinct().toArray();
    int[] missing = Arrays.stream(rising).filter(slot -> !candidates.containsKey(slot)).toArray();
    List<Snapshot.Identity> identities = snapshot.identities(missing);
    List<float[]> vectors = snapshot.vectors(missing);
    List<float[]> termScores = keywords.termScores(missing);
    for (int i = 0; i < missing.length; i++) {
      float cosine = vector == null ? 0 : Snapshot.dot(vector, vectors.get(i));
      candidates.put(
          missing[i],
          new Candidate(missing[i], identities.get(i), vectors.get(i), cosine, termScores.get(i)));
    }
    return Arrays.stream(rising).mapToObj(slot -> requireNonNull(candidates.get(slot))).toList();
  }

  /** The sum of the terms' weights, which no BM25 score exceeds. */
  double totalWeight() {
    return keywords.terms().stream().mapToDouble(Keywords.QueryTerm::weight).sum();
  }

  /** The share of the terms, by weight, that these chunks hold between them. */
  double coverage(List<Candidate> chunks) {
    double covered = 0;
    for (int term = 0; term < keywords.terms().size(); term++) {
      int index = term;
      if (chunks.stream().anyMatch(chunk -> chunk.termScores()[index] > 0)) {
        covered += keywords.terms().get(term).weight();
      }
    }
    return covered == 0 ? 0 : covered / totalWeight();
  }
}
