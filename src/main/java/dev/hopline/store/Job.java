package dev.hopline.store;

import dev.hopline.core.Internal;
import dev.hopline.core.Usage;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An accepted request for background work, with its progress and results.
 *
 * @param results one for each document that is done, in the order they were handed in
 * @param warnings of a sync as a whole, if it has any
 */
@Internal
public record Job(
    String id,
    Kind kind,
    Status status,
    int total,
    int done,
    List<Result> results,
    @Nullable List<String> warnings,
    Usage usage,
    Instant createdAt) {

  /** What the job was asked to do. */
  public enum Kind {
    INGEST,
    REINDEX,
    SYNC,
    EVENT,
    PATCH,
    MOVE,
    DELETE
  }

  /** A finished job has failed if any of its documents has. */
  public enum Status {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED
  }

  /** What became of one document. */
  public enum Outcome {
    INDEXED,
    UNCHANGED,
    DELETED,
    FAILED
  }

  /** One document's outcome; a failure has an {@code error} and the {@code code} of its problem. */
  public record Result(
      String documentId,
      Outcome status,
      List<String> warnings,
      @Nullable String error,
      @Nullable String code) {}
}
