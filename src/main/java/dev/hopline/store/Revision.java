package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Extraction;
import dev.hopline.core.Readiness;
import dev.hopline.core.Statements;
import java.util.List;

/**
 * A document's next state, ready to be published.
 *
 * @param digest equal for revisions that are made from the same input
 */
public record Revision(
    DocumentInfo info,
    String digest,
    String markdown,
    Statements statements,
    List<String> warnings,
    Readiness readiness,
    List<Part> parts) {

  /** A chunk with what the rules and the caller say about it. */
  public record Part(Chunk chunk, Extraction extraction) {}
}
