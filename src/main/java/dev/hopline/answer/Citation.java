package dev.hopline.answer;

import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.search.Hit;
import org.jspecify.annotations.Nullable;

/**
 * The source of a marker in an answer. {@code quote} occurs verbatim in the chunk, unless it is a
 * {@code key: value} of the document's front matter.
 */
@Internal
public record Citation(
    int marker,
    String documentId,
    String chunkId,
    String title,
    @Nullable String url,
    @Nullable Integer page,
    String quote,
    @Nullable Location location) {

  /** A citation of a file that has no slides, sheets or members. */
  public Citation(
      int marker,
      String documentId,
      String chunkId,
      String title,
      @Nullable String url,
      @Nullable Integer page,
      String quote) {
    this(marker, documentId, chunkId, title, url, page, quote, null);
  }

  static Citation of(int marker, Hit hit, String quote) {
    Location location = hit.location() == null ? null : hit.location().ofQuote(hit.text(), quote);
    return new Citation(
        marker,
        hit.documentId(),
        hit.chunkId(),
        hit.title(),
        hit.url(),
        hit.page(),
        quote,
        location);
  }
}
