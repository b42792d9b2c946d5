package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import dev.hopline.core.Readiness;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stored document, without its text.
 *
 * @param digest equal for revisions that were made from the same input
 * @param extracting whether the chat model has yet to extract from it
 */
@Internal
public record Document(
    DocumentInfo info,
    String digest,
    int chunks,
    Readiness readiness,
    List<String> readWarnings,
    @Nullable String modelWarning,
    boolean extracting,
    Instant updatedAt) {

  public List<String> warnings() {
    return Stream.concat(readWarnings.stream(), Stream.ofNullable(modelWarning)).toList();
  }
}
