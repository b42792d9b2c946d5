package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stored document.
 *
 * @param markdown its text; null in a list
 * @param chunkList empty unless the chunks were asked for
 */
public record Document(
    String id,
    String title,
    @Nullable String url,
    Status status,
    int chunks,
    Map<String, Object> metadata,
    List<String> warnings,
    Readiness readiness,
    Instant updatedAt,
    @Nullable String markdown,
    List<Chunk> chunkList) {
  /** An extracting document can be searched already, but a chat model has yet to add its facts. */
  public enum Status {
    INDEXED,
    EXTRACTING,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** How well the text suits retrieval, from 0 to 100, and what lowers that. */
  public record Readiness(int score, List<String> reasons) {}

  /** One passage of a document. */
  public record Chunk(
      String id,
      List<String> headings,
      String text,
      @Nullable Integer page,
      @Nullable Location location) {}
}
