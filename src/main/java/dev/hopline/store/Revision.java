package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Extraction;
import dev.hopline.core.Internal;
import dev.hopline.core.Readiness;
import dev.hopline.core.Statements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document's next state, ready to be published.
 *
 * @param digest equal for revisions that are made from the same input
 * @param frontMatterKeys the keys of the metadata that came from front matter; absent if not known
 */
@Internal
public record Revision(
    DocumentInfo info,
    String digest,
    String markdown,
    Statements statements,
    List<String> warnings,
    Readiness readiness,
    List<Part> parts,
    @Nullable List<String> frontMatterKeys) {

  /** A revision without front matter. */
  public Revision(
      DocumentInfo info,
      String digest,
      String markdown,
      Statements statements,
      List<String> warnings,
      Readiness readiness,
      List<Part> parts) {
    this(info, digest, markdown, statements, warnings, readiness, parts, List.of());
  }

  /** A chunk with the mentions and facts from the rules and from the caller. */
  public record Part(Chunk chunk, Extraction extraction) {}
}
