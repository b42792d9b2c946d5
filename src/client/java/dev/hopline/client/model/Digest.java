package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What changed, in a few cited paragraphs.
 *
 * @param changes the newest 1,000, oldest first
 * @param truncated whether there are more
 */
public record Digest(
    String summary,
    Answer.Author writtenBy,
    List<Reference> citations,
    List<Change> changes,
    boolean truncated,
    Usage usage,
    List<String> warnings) {
  /** What a marker points at. A removed document has no chunk and no quote. */
  public record Reference(
      int marker,
      String documentId,
      Change.Kind kind,
      String title,
      @Nullable String url,
      @Nullable String chunkId,
      @Nullable String quote) {}
}
