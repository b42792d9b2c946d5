package dev.hopline.search;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Metadata;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk that was found.
 *
 * @param score from 0 to 1
 * @param via the steps that reached it; empty for a direct hit
 */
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
    List<Step> via) {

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
        via);
  }

  Hit withScore(double other) {
    return new Hit(
        chunkId, documentId, title, url, headings, page, text, shown(other), metadata, via);
  }

  private static double shown(double score) {
    return Math.round(Math.max(0, Math.min(1, score)) * 10_000) / 10_000.0;
  }
}
