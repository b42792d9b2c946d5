package dev.hopline.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored passage. Its id follows from its document's id and its own content, so it survives edits
 * elsewhere in the document.
 */
public record Chunk(
    String id,
    List<String> headings,
    String text,
    String searchText,
    @Nullable Integer page,
    List<Passage.Link> links) {}
