package dev.hopline.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hopline.core.Internal;
import dev.hopline.store.Job;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source as callers see it: its settings, and how it is doing. */
@Internal
public record SourceView(String name, @JsonUnwrapped SourceSettings settings, Status status) {
  /**
   * How a source is doing.
   *
   * @param documents how many of those that it brought are stored
   * @param lastRun its latest sync, or for a webhook its latest accepted event
   * @param error what keeps it from working at all
   * @param notifyError why the latest notification has not arrived
   */
  public record Status(
      int documents,
      @Nullable Run lastRun,
      @Nullable Instant nextRunAt,
      @Nullable String error,
      @Nullable String notifyError) {}

  /** A job in short. {@code errors} are the first of its failures. */
  public record Run(
      String jobId,
      Job.Status status,
      Instant at,
      long indexed,
      long unchanged,
      long deleted,
      long failed,
      List<RunError> errors,
      List<String> warnings) {

    private static final int SHOWN = 20;

    static Run of(Job job) {
      Stream<String> ofDocuments =
          job.results().stream()
              .flatMap(
                  result ->
                      result.warnings().stream().map(text -> result.documentId() + ": " + text));
      return new Run(
          job.id(),
          job.status(),
          job.createdAt(),
          count(job, Job.Outcome.INDEXED),
          count(job, Job.Outcome.UNCHANGED),
          count(job, Job.Outcome.DELETED),
          count(job, Job.Outcome.FAILED),
          job.results().stream()
              .filter(result -> result.error() != null)
              .map(result -> new RunError(result.documentId(), requireNonNull(result.error())))
              .limit(SHOWN)
              .toList(),
          Stream.concat(Stream.ofNullable(job.warnings()).flatMap(List::stream), ofDocuments)
              .limit(SHOWN)
              .toList());
    }

    private static long count(Job job, Job.Outcome outcome) {
      return job.results().stream().filter(result -> result.status() == outcome).count();
    }
  }

  /** A failure of one document, or under the id {@code name/} of the whole sync. */
  public record RunError(String documentId, String error) {}
}
