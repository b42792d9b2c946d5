package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A chunk of the context that an answer may quote.
 *
 * @param ranked the hit that gives it its score: itself, or the one that it stands next to
 * @param rank that hit's place, from 0
 * @param passage the number of the context's passage that holds it
 * @param held the question's terms anywhere in it
 * @param subject those in its title, id and metadata
 * @param beforeHop those in the chunks that it was reached through
 */
record QuotableChunk(
    Hit hit, Hit ranked, int rank, int passage, BitSet held, BitSet subject, BitSet beforeHop) {
  private static final int HITS_READ = 6;

  /**
   * From this Jaccard similarity of their words, two texts count as one template filled in for two
   * subjects.
   */
  private static final double LOOK_ALIKE = 0.4;

  /** The first hits, their bridges and their neighbours, in the order of the context. */
  static List<QuotableChunk> allOf(
      SearchResult found, NumberedContext context, QuestionTerms terms) {
    Map<String, Integer> ranks = new HashMap<>();
    for (int rank = Math.min(HITS_READ, found.hits().size()) - 1; rank >= 0; rank--) {
      for (Hit.Step step : found.hits().get(rank).via()) {
        ranks.put(step.fromChunkId(), rank);
      }
      ranks.put(found.hits().get(rank).chunkId(), rank);
    }
    Map<String, BitSet> held = new HashMap<>();
    List<QuotableChunk> read = new ArrayList<>();
    for (int number = 0; number < context.passages().size(); number++) {
      ContextPassage passage = context.passages().get(number);
      Integer bestRank = ranks.get(passage.best().chunkId());
      if (bestRank == null) {
        continue;
      }
      for (Hit hit : passage.chunks()) {
        BitSet own = terms.inAllOf(hit);
        held.put(hit.chunkId(), own);
        BitSet beforeHop = new BitSet();
        hit.via()
            .forEach(step -> beforeHop.or(held.getOrDefault(step.fromChunkId(), new BitSet())));
        Hit ranked = ranks.containsKey(hit.chunkId()) ? hit : passage.best();
        int rank = ranks.getOrDefault(hit.chunkId(), bestRank);
        read.add(
            new QuotableChunk(hit, ranked, rank, number, own, terms.inSubjectOf(hit), beforeHop));
      }
    }
    return read.stream()
        .filter(chunk -> read.stream().noneMatch(other -> chunk.isMistakenFor(other, terms)))
        .toList();
  }

  /**
   * Whether this chunk has the same title or template as one from another document that matches the
   * question better. Quoting both would mix two people, or two products, in one answer.
   */
  private boolean isMistakenFor(QuotableChunk other, QuestionTerms terms) {
    if (hit.documentId().equals(other.hit.documentId())) {
      return false;
    }
    boolean fewerNames =
        isLess(
            QuestionTerms.both(held, terms.names()), QuestionTerms.both(other.held, terms.names()));
    boolean fewerTerms = other.rank < rank && isLess(held, other.held);
    boolean otherSubject =
        other.rank < rank && isLess(subject, other.subject) && !isLess(other.held, held);
    return (fewerNames || fewerTerms || otherSubject) && looksLike(other);
  }

  private static boolean isLess(BitSet first, BitSet second) {
    return !first.equals(second) && QuestionTerms.without(first, second).isEmpty();
  }

  private boolean looksLike(QuotableChunk other) {
    Set<String> own = new HashSet<>(Names.words(hit.text()));
    Set<String> others = new HashSet<>(Names.words(other.hit.text()));
    long shared = own.stream().filter(others::contains).count();
    boolean namesake =
        hit.title().equals(other.hit.title())
            && !QuestionTerms.both(subject, other.subject).isEmpty();
    return namesake || shared >= LOOK_ALIKE * (own.size() + others.size() - shared);
  }

  boolean isNeighbour() {
    return !hit.chunkId().equals(ranked.chunkId());
  }
}
