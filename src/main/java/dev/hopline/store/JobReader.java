package dev.hopline.store;

import dev.hopline.core.Usage;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Derives a job's status and results from its tasks. */
final class JobReader {
  private static final String SYNCED = "state = 'DONE' and outcome is null";

  private record TaskRow(String state, boolean started, Job.@Nullable Result result) {}

  private JobReader() {}

  static Job read(Handle sql, long job) {
    // A sync's own task ends without an outcome, unless it fails.
    List<TaskRow> tasks =
        sql.select("select * from tasks where job = ? and not (" + SYNCED + ") order by task", job)
            .map((row, context) -> taskFromRow(row))
            .list();
    List<Job.Result> results =
        tasks.stream().map(TaskRow::result).filter(Objects::nonNull).toList();
    return sql.select("select * from jobs where job = ?", job)
        .map(
            (row, context) ->
                new Job(
                    row.getString("id"),
                    Job.Kind.valueOf(row.getString("kind")),
                    statusOf(tasks, results),
                    tasks.size(),
                    results.size(),
                    results,
                    syncWarnings(sql, job),
                    Json.read(row.getString("usage_json"), Usage.class),
                    Instant.ofEpochMilli(row.getLong("created_at"))))
        .one();
  }

  private static @Nullable List<String> syncWarnings(Handle sql, long job) {
    return sql.select("select warnings_json from tasks where job = ? and " + SYNCED, job)
        .map((row, context) -> Json.readList(row.getString(1), String.class))
        .findFirst()
        .filter(warnings -> !warnings.isEmpty())
        .orElse(null);
  }

  private static TaskRow taskFromRow(ResultSet row) throws SQLException {
    String state = row.getString("state");
    String outcome = row.getString("outcome");
    if (state.equals("QUEUED") || state.equals("RUNNING")) {
      return new TaskRow(state, state.equals("RUNNING") || outcome != null, null);
    }
    return new TaskRow(
        state,
        true,
        new Job.Result(
            row.getString("document_id"),
            Job.Outcome.valueOf(outcome),
            warningsFromRow(row),
            row.getString("error"),
            row.getString("error_code")));
  }

  private static Job.Status statusOf(List<TaskRow> tasks, List<Job.Result> results) {
    if (results.size() < tasks.size()) {
      return tasks.stream().anyMatch(TaskRow::started) ? Job.Status.RUNNING : Job.Status.QUEUED;
    }
    if (tasks.stream().anyMatch(task -> task.state().equals("CANCELLED"))) {
      return Job.Status.CANCELLED;
    }
    boolean failed = results.stream().anyMatch(result -> result.status() == Job.Outcome.FAILED);
    return failed ? Job.Status.FAILED : Job.Status.SUCCEEDED;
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
