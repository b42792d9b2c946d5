package dev.hopline.search;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.core.Texts;

/**
 * A checked search.
 *
 * @param hops the most links that may be followed from a seed
 */
public record SearchRequest(
    String query, int topK, Mode mode, int hops, Scope scope, double minScore, boolean rerank) {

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

  /** A graph search with the defaults. */
  public static SearchRequest of(String query, Scope scope) {
    return new SearchRequest(query, DEFAULT_TOP_K, Mode.GRAPH, DEFAULT_HOPS, scope, 0, false);
  }

  public SearchRequest withQuery(String other) {
    return new SearchRequest(other, topK, mode, hops, scope, minScore, rerank);
  }

  SearchRequest withoutRerank(int otherTopK, double otherMinScore) {
    return new SearchRequest(query, otherTopK, mode, hops, scope, otherMinScore, false);
  }
}
