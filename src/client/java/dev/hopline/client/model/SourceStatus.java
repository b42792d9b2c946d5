package dev.hopline.client.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a source has fared.
 *
 * @param keptDocuments how many stored documents the latest sync could not confirm, and so kept
 */
public record SourceStatus(
    long documents,
    @Nullable SourceRun lastRun,
    @Nullable Instant nextRunAt,
    @Nullable String error,
    @Nullable String notifyError,
    @Nullable Instant nextDigestAt,
    @Nullable String digestError,
    long publishedPages,
    @Nullable String publishError,
    long keptDocuments,
    List<KeptDocument> kept) {

  /** The latest sync or event. */
  public record SourceRun(
      String jobId,
      Job.Status status,
      Instant at,
      int indexed,
      int unchanged,
      int deleted,
      int failed,
      List<SourceError> errors,
      List<String> warnings) {}

  /** Why a document failed. */
  public record SourceError(String documentId, String error) {}

  /** A document that was left as it was stored, and why. */
  public record KeptDocument(String documentId, String reason, Instant since) {}
}
