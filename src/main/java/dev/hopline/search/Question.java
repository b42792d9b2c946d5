package dev.hopline.search;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Names;
import dev.hopline.index.Keywords;
import dev.hopline.index.Snapshot;
import dev.hopline.index.TermMatches;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query as one snapshot sees it. It also fetches each candidate's evidence, once. */
final class Question {
  private final Snapshot snapshot;
  private final String text;
  private final Keywords keywords;
  private final String folded;
  private final float @Nullable [] vector;
  private final double fluency;
  private final double totalWeight;
  private final Map<Integer, Candidate> candidates = new HashMap<>();

  /** Without a vector, every cosine is 0. */
  Question(Snapshot snapshot, String text, float @Nullable [] vector, double fluency) {
    this.fluency = vector == null ? 0 : fluency;
    this.snapshot = snapshot;
    this.text = text;
    this.keywords = snapshot.keywords(text);
    this.folded = Names.fold(text);
    this.vector = vector;
    this.totalWeight = keywords.terms().stream().mapToDouble(Keywords.QueryTerm::weight).sum();
  }

  Snapshot snapshot() {
    return snapshot;
  }

  String text() {
    return text;
  }

  Keywords keywords() {
    return keywords;
  }

  float @Nullable [] vector() {
    return vector;
  }

  /** How much its cosines count, from 0 to 1. */
  double fluency() {
    return fluency;
  }

  boolean names(String entityKey) {
    return Names.occursIn(folded, entityKey);
  }

  /** Fetches the evidence for many chunks in one pass, which is far cheaper than one by one. */
  void fetch(IntStream slots) {
    int[] missing = slots.filter(slot -> !candidates.containsKey(slot)).sorted().toArray();
    int count = 0;
    for (int slot : missing) {
      if (count == 0 || missing[count - 1] != slot) {
        missing[count++] = slot;
      }
    }
    int[] rising = Arrays.copyOf(missing, count);
    List<float[]> vectors = snapshot.vectors(rising);
    List<TermMatches> matches = keywords.matches(rising);
    for (int i = 0; i < count; i++) {
      int slot = rising[i];
      float cosine = vector == null ? 0 : Snapshot.dot(vector, vectors.get(i));
      candidates.put(
          slot,
          new Candidate(slot, snapshot.identity(slot), vectors.get(i), cosine, matches.get(i)));
    }
  }

  /** A chunk that has been fetched. */
  Candidate candidate(int slot) {
    return requireNonNull(candidates.get(slot));
  }

  List<Candidate> candidates(Collection<Integer> slots) {
    fetch(slots.stream().mapToInt(Integer::intValue));
    return slots.stream().map(this::candidate).toList();
  }

  /** The sum of the terms' weights, which no BM25 score exceeds. */
  double totalWeight() {
    return totalWeight;
  }

  /** The share of the terms, by weight, for which the test holds. */
  double share(IntPredicate test) {
    double weight = 0;
    for (int term = 0; term < keywords.terms().size(); term++) {
      weight += test.test(term) ? keywords.terms().get(term).weight() : 0;
    }
    return weight == 0 ? 0 : weight / totalWeight;
  }
}
