package dev.hopline.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored passage. Its id follows from its document's id and its own content, so it survives edits
 * elsewhere in the document.
 */
@Internal
public record Chunk(
    String id,
    List<String> headings,
    String text,
    String searchText,
    @Nullable Integer page,
    List<Passage.Link> links,
    @Nullable Location location) {

  /** A chunk of a file that has no slides, sheets or members. */
  public Chunk(
      String id,
      List<String> headings,
      String text,
      String searchText,
      @Nullable Integer page,
      List<Passage.Link> links) {
    this(id, headings, text, searchText, page, links, null);
  }
}
