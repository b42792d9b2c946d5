package dev.hopline.answer;

import dev.hopline.search.Hit;
import org.jspecify.annotations.Nullable;

/** What a marker in an answer points at. {@code quote} occurs verbatim in the chunk. */
public record Citation(
    int marker,
    String documentId,
    String chunkId,
    String title,
    @Nullable String url,
    @Nullable Integer page,
    String quote) {

  static Citation of(int marker, Hit hit, String quote) {
    return new Citation(
        marker, hit.documentId(), hit.chunkId(), hit.title(), hit.url(), hit.page(), quote);
  }
}
