package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An edge of the graph, with the passages that state it. */
public record Fact(
    String subject,
    @Nullable String subjectType,
    String predicate,
    String object,
    @Nullable String objectType,
    double confidence,
    Extractor extractedBy,
    List<FactSource> sources) {
  /** Who found the fact. */
  public enum Extractor {
    RULES,
    MODEL,
    CALLER,
    @JsonEnumDefaultValue
    UNKNOWN
  }
}
