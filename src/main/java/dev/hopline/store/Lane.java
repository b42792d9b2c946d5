package dev.hopline.store;

import dev.hopline.core.Internal;

/**
 * The stages of work. Each has workers of its own, so that a slow stage does not occupy those of
 * another.
 */
@Internal
public enum Lane {
  /** Read, chunk, embed, extract by rules and publish. */
  INDEX,
  /** Patch or delete a stored document. Its tasks keep their order with those of {@link #INDEX}. */
  EDIT,
  /** Extract by chat model from a document that is already searchable. */
  EXTRACT,
  /** Find out what changed at a source, and add it to the job as tasks to index. */
  SYNC,
  /** Embed a stored document with the model that its tenant is changing to. */
  EMBED,
  /** Index a document that needs OCR. */
  OCR,
  /** Index a document that the chat model cleans first. */
  CLEAN;

  /**
   * A task that {@link #INDEX} passes on stays in that lane in the database, which keeps it in
   * order with the other writes of its document. Only its step says whose it is.
   */
  String stored() {
    return (step().isEmpty() ? this : INDEX).name();
  }

  String step() {
    return this == OCR || this == CLEAN ? name() : "";
  }
}
