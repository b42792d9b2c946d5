package dev.hopline.search;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Names;
import dev.hopline.index.DocumentProfile;
import dev.hopline.index.Keywords;
import dev.hopline.index.Snapshot;
import dev.hopline.index.TermCounts;
import dev.hopline.index.TermMatches;
import dev.hopline.index.analysis.Language;
import dev.hopline.model.Embedder;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state of one query against one snapshot: its terms, its vector, and a cache of how each
 * fetched chunk and document matches. For one thread.
 */
final class Question {
  /**
   * The weight of an English-only model's cosines for a query in another language, where it still
   * knows names and loan words.
   */
  private static final double FLUENCY_OUTSIDE_ENGLISH = 0.4;

  private final Snapshot snapshot;
  private final String text;
  private final Keywords keywords;
  private final String folded;
  private final float @Nullable [] vector;
  private final double fluency;
  private final boolean multilingual;
  private final float[] weights;
  private final double totalWeight;
  private final Map<Integer, Candidate> candidates = new HashMap<>();
  private final Map<Long, DocumentMatch> documents = new HashMap<>();

  /** Without a vector, every cosine is 0. */
  Question(Snapshot snapshot, SearchRequest request, float @Nullable [] vector, Embedder embedder) {
    this.snapshot = snapshot;
    this.text = request.query();
    this.keywords = snapshot.keywords(text, request.background());
    this.folded = Names.fold(text);
    this.vector = vector;
    this.multilingual = !embedder.knowsOnlyEnglish();
    boolean foreign = !multilingual && keywords.language() != Language.ENGLISH;
    this.fluency =
        vector == null
            ? 0
            : Math.min(embedder.fluencyIn(text), foreign ? FLUENCY_OUTSIDE_ENGLISH : 1);
    this.weights = new float[keywords.terms().size()];
    for (int term = 0; term < weights.length; term++) {
      weights[term] = keywords.terms().get(term).weight();
    }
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

  /**
   * How far the embedder can be trusted with this query, from 0 to 1. It scales the vector signals.
   */
  double fluency() {
    return fluency;
  }

  /** Whether its embedder may know other languages than English. */
  boolean isMultilingual() {
    return multilingual;
  }

  boolean names(String entityKey) {
    return Names.occursIn(folded, entityKey);
  }

  /** Fetches many chunks in one pass, which is far cheaper than one by one. */
  void fetch(IntStream slots) {
    int[] rising =
        slots.filter(slot -> !candidates.containsKey(slot)).distinct().sorted().toArray();
    List<float[]> vectors = snapshot.vectors(rising);
    List<TermMatches> matches = keywords.matches(rising);
    for (int i = 0; i < rising.length; i++) {
      int slot = rising[i];
      float cosine = vector == null ? 0 : Snapshot.dot(vector, vectors.get(i));
      TermMatches match = matches.get(i);
      candidates.put(
          slot,
          new Candidate(
              slot, snapshot.identity(slot), vectors.get(i), cosine, match, match.total()));
    }
  }

  /** The candidate in that slot, which must have been fetched. */
  Candidate candidate(int slot) {
    return requireNonNull(candidates.get(slot));
  }

  List<Candidate> candidates(Collection<Integer> slots) {
    fetch(slots.stream().mapToInt(Integer::intValue));
    return slots.stream().map(this::candidate).toList();
  }

  /** Fetches the documents of many chunks in one pass. */
  void fetchDocuments(List<Candidate> chunks) {
    int[] rising =
        chunks.stream()
            .filter(chunk -> !documents.containsKey(chunk.document()))
            .mapToInt(chunk -> snapshot.lastOfDocument(chunk.slot()))
            .distinct()
            .sorted()
            .toArray();
    List<DocumentProfile> profiles = snapshot.profiles(rising);
    List<TermCounts> terms = keywords.documentMatches(rising);
    for (int i = 0; i < rising.length; i++) {
      documents.put(
          snapshot.identity(rising[i]).document(),
          new DocumentMatch(profiles.get(i), terms.get(i)));
    }
  }

  /** The match of the chunk's document, which must have been fetched. */
  DocumentMatch documentOf(Candidate chunk) {
    return requireNonNull(documents.get(chunk.document()));
  }

  int termCount() {
    return weights.length;
  }

  float weightOf(int term) {
    return weights[term];
  }

  /** The sum of the terms' weights, which no BM25 score exceeds. */
  double totalWeight() {
    return totalWeight;
  }

  /** The share of the terms, by weight, for which the test holds. */
  double share(IntPredicate test) {
    double weight = 0;
    for (int term = 0; term < weights.length; term++) {
      weight += test.test(term) ? weights[term] : 0;
    }
    return weight == 0 ? 0 : weight / totalWeight;
  }
}
