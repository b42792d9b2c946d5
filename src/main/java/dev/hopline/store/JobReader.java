package dev.hopline.store;

import dev.hopline.core.Usage;
import dev.hopline.store.sql.BatchedRows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterator;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Derives a job's status and results from its tasks. */
final class JobReader {
  /**
   * Matches tasks that report no result: a sync's own task unless it failed, and an edit whose
   * filter no longer matched.
   */
  private static final String WITHOUT_RESULT = "state = 'DONE' and outcome is null";

  private static final String TALLY =
      "select state, outcome, count(*) as tasks from tasks where job = ? and not ("
          + WITHOUT_RESULT
          + ") group by state, outcome";
  private static final int PAGE = 1_000;

  /** Counts a job's tasks by state. */
  private static final class Tally {
    private int total;
    private int done;
    private boolean started;
    private boolean cancelled;
    private boolean failed;

    /** Adds that many tasks with the state and outcome of this row. */
    void add(ResultSet row, int tasks) throws SQLException {
      if (tasks == 0) {
        return;
      }
      String state = row.getString("state");
      String outcome = row.getString("outcome");
      boolean open = state.equals("QUEUED") || state.equals("RUNNING");
      total += tasks;
      done += open ? 0 : tasks;
      started |= !state.equals("QUEUED") || outcome != null;
      cancelled |= state.equals("CANCELLED");
      failed |= !open && Job.Outcome.FAILED.name().equals(outcome);
    }

    Job.Status status() {
      if (done < total) {
        return started ? Job.Status.RUNNING : Job.Status.QUEUED;
      }
      if (cancelled) {
        return Job.Status.CANCELLED;
      }
      return failed ? Job.Status.FAILED : Job.Status.SUCCEEDED;
    }
  }

  private final TenantStore store;
  private final long number;
  private final JobRow job;
  private final HistoryInScope history;

  private JobReader(TenantStore store, long number, JobRow job) {
    this.store = store;
    this.number = number;
    this.job = job;
    this.history = new HistoryInScope(store.scope());
  }

  private record JobRow(String id, Job.Kind kind, Usage usage, Instant createdAt, boolean owned) {}

  static Job read(Handle sql, TenantStore store, long job) {
    return find(sql, store, job, true).orElseThrow(Jobs::missing);
  }

  /**
   * The job as far as it concerns the handle's documents. Empty if it concerns none, unless the
   * handle's own key started it.
   */
  static Optional<Job> find(Handle sql, TenantStore store, long number, boolean withResults) {
    JobRow job =
        sql.select("select * from jobs where job = ?", number)
            .map(
                (row, context) ->
                    new JobRow(
                        row.getString("id"),
                        Job.Kind.valueOf(row.getString("kind")),
                        Json.read(row.getString("usage_json"), Usage.class),
                        Instant.ofEpochMilli(row.getLong("created_at")),
                        store.owns(row.getString("scope_json"))))
            .one();
    JobReader reader = new JobReader(store, number, job);
    Tally tally = new Tally();
    if (store.isConfined()) {
      BatchedRows.forEach(
          reader.tasks(sql, "", 0), row -> tally.add(row, reader.isVisible(row) ? 1 : 0));
    } else {
      BatchedRows.forEach(sql.select(TALLY, number), row -> tally.add(row, row.getInt("tasks")));
    }
    boolean isWhole = !store.isConfined() || job.owned();
    if (tally.total == 0 && !isWhole) {
      return Optional.empty();
    }
    return Optional.of(
        new Job(
            job.id(),
            job.kind(),
            tally.status(),
            tally.total,
            tally.done,
            withResults ? reader.results(sql, tally.done) : List.of(),
            isWhole ? syncWarnings(sql, number) : null,
            isWhole ? job.usage() : Usage.NONE,
            job.createdAt()));
  }

  /** A reindex or a patch may have a million results, which are then read as they are used. */
  private List<Job.Result> results(Handle sql, int count) {
    if (count <= PAGE) {
      return resultsAfter(sql, 0).stream().map(Map.Entry::getValue).toList();
    }
    return new PagedList<>(count, after -> store.read(later -> resultsAfter(later, after)));
  }

  /** The next results with the numbers of their tasks; none at the end. */
  private List<Map.Entry<Long, Job.Result>> resultsAfter(Handle sql, long task) {
    List<Map.Entry<Long, Job.Result>> page = new ArrayList<>();
    try (ResultIterator<Optional<Map.Entry<Long, Job.Result>>> rows =
        tasks(sql, " and state || '' in ('DONE', 'CANCELLED')", task)
            .setFetchSize(PAGE)
            .map(
                (row, context) ->
                    isVisible(row)
                        ? Optional.of(Map.entry(row.getLong("task"), resultFromRow(row)))
                        : Optional.<Map.Entry<Long, Job.Result>>empty())
            .iterator()) {
      while (page.size() < PAGE && rows.hasNext()) {
        rows.next().ifPresent(page::add);
      }
    }
    return page;
  }

  private Query tasks(Handle sql, String condition, long afterTask) {
    return sql.select(
        "select t.*, "
            + history.latestMetadataColumn("t")
            + " from tasks t where job = ? and task > ? and not ("
            + WITHOUT_RESULT
            + ")"
            + condition
            + " order by task",
        number,
        afterTask);
  }

  private boolean isVisible(ResultSet task) throws SQLException {
    if (!store.isConfined()) {
      return true;
    }
    String id = task.getString("document_id");
    boolean isTheSyncItself = job.kind() == Job.Kind.SYNC && id.indexOf('/') == id.length() - 1;
    // A key must be able to follow its own write, which has not made a document yet, or never will.
    String outcome = task.getString("outcome");
    boolean isOwnAttempt =
        job.owned()
            && id.startsWith(history.scope().prefix())
            && (outcome == null || outcome.equals(Job.Outcome.FAILED.name()));
    return !isTheSyncItself && (isOwnAttempt || history.knows(task));
  }

  private static @Nullable List<String> syncWarnings(Handle sql, long job) {
    return sql.select("select warnings_json from tasks where job = ? and " + WITHOUT_RESULT, job)
        .map((row, context) -> Json.readList(row.getString(1), String.class))
        .findFirst()
        .filter(warnings -> !warnings.isEmpty())
        .orElse(null);
  }

  private static Job.Result resultFromRow(ResultSet row) throws SQLException {
    return new Job.Result(
        row.getString("document_id"),
        Job.Outcome.valueOf(row.getString("outcome")),
        warningsFromRow(row),
        row.getString("error"),
        row.getString("error_code"));
  }

  private static List<String> warningsFromRow(ResultSet row) throws SQLException {
    List<String> warnings =
        new ArrayList<>(Json.readList(row.getString("warnings_json"), String.class));
    String modelWarning = row.getString("model_warning");
    if (modelWarning != null) {
      warnings.add(modelWarning);
    }
    return warnings;
  }
}
