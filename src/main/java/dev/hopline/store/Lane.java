package dev.hopline.store;

import dev.hopline.core.Internal;

/**
 * The task queues, one for each kind of work. Each has its own worker pool, so slow work does not
 * occupy the workers of another.
 *
 * <p>{@link #INDEX}, {@link #EDIT}, {@link #OCR} and {@link #CLEAN} share one order for each
 * document, so a task in any of them waits for that document's earlier tasks in all four. The other
 * lanes each keep only their own order.
 */
@Internal
public enum Lane {
  /** Read, chunk, embed, extract by rules and publish. */
  INDEX,
  /**
   * Patch a document's metadata or URL, or run a delete by filter that had to wait for earlier
   * writes. A patch of the title goes to {@link #INDEX}.
   */
  EDIT,
  /** Extract by chat model from a document that is already searchable. */
  EXTRACT,
  /** Find what changed at a source, and add a task to the job for each document to index. */
  SYNC,
  /** Embed a stored document with the model that its tenant is changing to. */
  EMBED,
  /** Index a document that needs OCR. */
  OCR,
  /** Index a document that the chat model cleans first. */
  CLEAN;

  /**
   * The value of the task's {@code lane} column. {@link #OCR} and {@link #CLEAN} are stored as
   * {@link #INDEX}, which keeps them in order with the document's other writes, and are told apart
   * by the {@code step} column.
   */
  String stored() {
    return (step().isEmpty() ? this : INDEX).name();
  }

  String step() {
    return this == OCR || this == CLEAN ? name() : "";
  }
}
