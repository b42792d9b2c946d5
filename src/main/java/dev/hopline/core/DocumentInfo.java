package dev.hopline.core;

import org.jspecify.annotations.Nullable;

/**
 * A document's id, title, URL and metadata, which all its chunks share.
 *
 * @param title absent if neither the caller nor the text gave one
 */
@Internal
public record DocumentInfo(
    String id, @Nullable String title, @Nullable String url, Metadata metadata) {

  /** The title, or the file name where there is none. */
  public String displayTitle() {
    return title != null ? title : DocumentIds.fileName(id);
  }
}
