package dev.hopline.digest;

import dev.hopline.answer.Answer;
import dev.hopline.core.Internal;
import dev.hopline.core.Usage;
import dev.hopline.store.DocumentChange;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What changed, in a few cited paragraphs.
 *
 * @param changes the newest entries of the history that it covers, oldest first
 * @param truncated whether there are more entries than those
 */
@Internal
public record Digest(
    String summary,
    Answer.By writtenBy,
    List<Reference> citations,
    List<DocumentChange> changes,
    boolean truncated,
    Usage usage,
    List<String> warnings) {
  /**
   * What a marker points at. A removed document has no chunk; any quote occurs verbatim in its
   * chunk.
   */
  @Internal
  public record Reference(
      int marker,
      String documentId,
      DocumentChange.Kind kind,
      String title,
      @Nullable String url,
      @Nullable String chunkId,
      @Nullable String quote) {}
}
