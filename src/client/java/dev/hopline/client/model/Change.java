package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An entry in the history of documents. */
public record Change(
    long id,
    String documentId,
    Kind kind,
    Instant at,
    @Nullable String diff,
    @Nullable String summary) {
  /** What happened to the document. */
  public enum Kind {
    ADDED,
    CHANGED,
    DELETED,
    @JsonEnumDefaultValue
    UNKNOWN
  }
}
