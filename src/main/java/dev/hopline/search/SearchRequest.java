package dev.hopline.search;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.core.Texts;
import dev.hopline.core.WeightedText;
import java.util.List;

/**
 * The validated parameters of a search.
 *
 * @param hops the most links that may be followed from a seed
 * @param explain whether each hit says what its score is made of
 * @param withNeighbours whether the chunks around each hit are fetched too
 * @param background earlier turns of a conversation, newest first, which join the query
 */
@Internal
public record SearchRequest(
    String query,
    int topK,
    Mode mode,
    int hops,
    Scope scope,
    double minScore,
    boolean rerank,
    boolean explain,
    boolean withNeighbours,
    List<WeightedText> background) {

  public static final int DEFAULT_TOP_K = 8;
  public static final int DEFAULT_HOPS = 2;

  /** Which evidence ranks the hits. */
  public enum Mode {
    GRAPH,
    HYBRID,
    VECTOR,
    KEYWORD
  }

  public SearchRequest {
    if (Texts.oneLine(query).isEmpty()) {
      throw HoplineException.invalid("query must not be empty.");
    }
    Limits.checkLength("query", query, Limits.QUERY_CHARS);
    Limits.check("topK", topK, Limits.TOP_K);
    Limits.check("hops", hops, Limits.HOPS);
    if (topK < 1) {
      throw HoplineException.invalid("topK must be at least 1.");
    }
    if (hops < 0) {
      throw HoplineException.invalid("hops must not be negative.");
    }
    if (minScore < 0 || minScore > 1) {
      throw HoplineException.invalid("minScore must be between 0 and 1.");
    }
  }

  /** A search for hits alone. */
  public SearchRequest(
      String query, int topK, Mode mode, int hops, Scope scope, double minScore, boolean rerank) {
    this(query, topK, mode, hops, scope, minScore, rerank, false, false, List.of());
  }

  /** A graph search with the defaults. */
  public static SearchRequest of(String query, Scope scope) {
    return new SearchRequest(query, DEFAULT_TOP_K, Mode.GRAPH, DEFAULT_HOPS, scope, 0, false);
  }

  public SearchRequest withQuery(String other) {
    return new SearchRequest(
        other, topK, mode, hops, scope, minScore, rerank, explain, withNeighbours, background);
  }

  /** The same search with the chunks around each hit, which a context or an answer needs. */
  public SearchRequest includingNeighbours() {
    return new SearchRequest(
        query, topK, mode, hops, scope, minScore, rerank, explain, true, background);
  }

  public SearchRequest withBackground(List<WeightedText> texts) {
    return new SearchRequest(
        query, topK, mode, hops, scope, minScore, rerank, explain, withNeighbours, texts);
  }

  SearchRequest withoutRerank(int otherTopK, double otherMinScore) {
    return new SearchRequest(
        query,
        otherTopK,
        mode,
        hops,
        scope,
        otherMinScore,
        false,
        explain,
        withNeighbours,
        background);
  }
}
