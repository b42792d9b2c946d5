package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reply to a question. Each marker in its text, such as [1], has a citation.
 *
 * @param searchedFor what a follow-up question was taken to mean
 * @param confidence from 0 to 1, that the hits hold the answer
 */
public record Answer(
    String answer,
    Author answeredBy,
    List<Citation> citations,
    List<Hit> hits,
    List<Fact> facts,
    Usage usage,
    @Nullable String searchedFor,
    @Nullable Double confidence,
    List<String> warnings) {
  /** Who wrote the answer. NONE means that the documents do not answer the question. */
  public enum Author {
    MODEL,
    QUOTES,
    NONE,
    @JsonEnumDefaultValue
    UNKNOWN
  }
}
