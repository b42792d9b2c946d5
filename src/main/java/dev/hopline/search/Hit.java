package dev.hopline.search;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.core.Metadata;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One search result: a chunk, its score and how it was reached.
 *
 * @param score from 0 to 1
 * @param via the steps that reached it; empty for a direct hit
 * @param alsoIn the documents whose near-copies of it were folded into it
 * @param why each signal's share of the score; absent unless the request asked to explain
 */
@Internal
public record Hit(
    String chunkId,
    String documentId,
    String title,
    @Nullable String url,
    List<String> headings,
    @Nullable Integer page,
    String text,
    double score,
    Metadata metadata,
    List<Step> via,
    List<String> alsoIn,
    @Nullable Map<String, Double> why,
    @Nullable Location location) {

  /** In graph mode, a chunk that is this many points behind the best gets 1/e of its score. */
  static final double POINTS_PER_E = 20;

  /** A hit with no near-copies and no explanation. */
  public Hit(
      String chunkId,
      String documentId,
      String title,
      @Nullable String url,
      List<String> headings,
      @Nullable Integer page,
      String text,
      double score,
      Metadata metadata,
      List<Step> via) {
    this(
        chunkId,
        documentId,
        title,
        url,
        headings,
        page,
        text,
        score,
        metadata,
        via,
        List.of(),
        null,
        null);
  }

  /** One hop: from a chunk, through an entity or the label of a link. */
  public record Step(String fromChunkId, String fromDocumentId, String entity) {}

  public static Hit of(DocumentInfo document, Chunk chunk, double score, List<Step> via) {
    return new Hit(
        chunk.id(),
        document.id(),
        document.displayTitle(),
        document.url(),
        chunk.headings(),
        chunk.page(),
        chunk.text(),
        shown(score),
        document.metadata(),
        via,
        List.of(),
        null,
        chunk.location());
  }

  /** How far its score is below the other's, in the points of the graph ranking. */
  public double pointsBehind(Hit better) {
    return score >= better.score
        ? 0
        : POINTS_PER_E * Math.log(better.score / Math.max(1e-4, score));
  }

  Hit with(List<String> copies, @Nullable Map<String, Double> shares) {
    return copy(score, copies, shares);
  }

  /** The hit with a reranker's score, which is then its only signal. */
  Hit withScore(double other) {
    Map<String, Double> shares = why == null ? null : Map.of("rerank", shown(other));
    return copy(shown(other), alsoIn, shares);
  }

  private Hit copy(double newScore, List<String> copies, @Nullable Map<String, Double> shares) {
    return new Hit(
        chunkId,
        documentId,
        title,
        url,
        headings,
        page,
        text,
        newScore,
        metadata,
        via,
        copies,
        shares,
        location);
  }

  private static double shown(double score) {
    return Math.round(Math.max(0, Math.min(1, score)) * 10_000) / 10_000.0;
  }
}
