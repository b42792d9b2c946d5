package dev.hopline.search;

import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hits of a search, with their facts and what answering needs to know about them.
 *
 * @param bridges chunks that hits were reached through but that are not hits themselves
 * @param termWeights the query's search terms, each with its rarity
 * @param relevant whether the documents seem to hold anything on the question
 * @param warnings what was left out because a service failed
 * @param neighbours none unless the request asked for them
 * @param blended after reranking, the result ordered by both the reranker and the ranking
 */
@Internal
public record SearchResult(
    List<Hit> hits,
    List<Hit> bridges,
    List<SourcedFact> facts,
    Map<String, Float> termWeights,
    boolean relevant,
    List<String> warnings,
    Neighbours neighbours,
    QueryAnalysis query,
    @Nullable SearchResult blended) {

  /** A result that was not reranked. */
  public SearchResult(
      List<Hit> hits,
      List<Hit> bridges,
      List<SourcedFact> facts,
      Map<String, Float> termWeights,
      boolean relevant,
      List<String> warnings,
      Neighbours neighbours,
      QueryAnalysis query) {
    this(hits, bridges, facts, termWeights, relevant, warnings, neighbours, query, null);
  }

  /** A result without a query, such as the passages for a global question. */
  public SearchResult(
      List<Hit> hits,
      List<Hit> bridges,
      List<SourcedFact> facts,
      Map<String, Float> termWeights,
      boolean relevant,
      List<String> warnings) {
    this(
        hits, bridges, facts, termWeights, relevant, warnings, Neighbours.NONE, QueryAnalysis.NONE);
  }

  public SearchResult withFacts(List<SourcedFact> others) {
    return new SearchResult(
        hits, bridges, others, termWeights, relevant, warnings, neighbours, query, blended);
  }

  /** The result that an answer is made from: the blended one after reranking, else this one. */
  public SearchResult forAnswering() {
    return blended == null ? this : blended;
  }
}
