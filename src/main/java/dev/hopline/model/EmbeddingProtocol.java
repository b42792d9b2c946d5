package dev.hopline.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request to an embedding service, in that service's own protocol. */
interface EmbeddingProtocol {
  /** Some models embed queries and passages differently. */
  enum InputType {
    QUERY,
    PASSAGE
  }

  /** A vector for each text, in their order, and the tokens if the service counts them. */
  record Reply(List<float[]> vectors, @Nullable Integer tokens) {}

  /** The most texts that the service takes in one request. */
  int largestBatch();

  Reply embed(List<String> texts, InputType type, Duration timeout);
}
