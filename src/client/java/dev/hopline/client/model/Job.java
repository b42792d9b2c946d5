package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A write that the server has accepted, with a result for each document that is done.
 *
 * @param blockedBy why it cannot go on for now, such as a spent budget
 */
public record Job(
    String id,
    Kind kind,
    Status status,
    int total,
    int done,
    List<Result> results,
    List<String> warnings,
    Usage usage,
    Instant createdAt,
    @Nullable String blockedBy) {
  /** What started the job. */
  public enum Kind {
    INGEST,
    REINDEX,
    SYNC,
    EVENT,
    PATCH,
    MOVE,
    DELETE,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** A job has failed if any of its documents has. */
  public enum Status {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** What became of one document. */
  public enum Outcome {
    INDEXED,
    UNCHANGED,
    DELETED,
    FAILED,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** One document's part of the job. */
  public record Result(
      String documentId,
      Outcome status,
      List<String> warnings,
      @Nullable String error,
      @Nullable String code) {}

  /** Whether the server has no more work to do for it. */
  public boolean hasEnded() {
    return status != Status.QUEUED && status != Status.RUNNING;
  }

  /** The results of the documents that failed. */
  public List<Result> failures() {
    return results.stream().filter(result -> result.status() == Outcome.FAILED).toList();
  }
}
