package dev.hopline.store;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/**
 * Migrates a tenant to another embedding model. A job stages new vectors beside the old ones, and
 * the transaction that ends its last task swaps them all in. Until then search reads only the old
 * vectors, so a failure, a cancellation or a crash does not affect it.
 */
@Internal
public final class EmbedderChanges {
  /** An unfinished change. If it is not running, it has failed and can be retried. */
  public record Change(String jobId, String embedder, boolean isRunning) {}

  private static final String CURRENT =
      """
      select id, embedder, exists (select 1 from tasks t where t.job = j.job and lane = 'EMBED' and %s)
      from jobs j where tenant = ? and embedder is not null
      """
          .formatted(Jobs.OPEN);

  private final TenantStore store;

  EmbedderChanges(TenantStore store) {
    this.store = store;
  }

  public Optional<Change> current() {
    return store.read(this::current);
  }

  private Optional<Change> current(Handle sql) {
    return sql.select(CURRENT, store.number())
        .map((row, context) -> new Change(row.getString(1), row.getString(2), row.getBoolean(3)))
        .findOne();
  }

  /**
   * Starts the change and returns its job's id. An unfinished change to the same embedder is
   * resumed instead.
   */
  public String start(String embedder) {
    return store.write(
        sql -> {
          Optional<Change> same = current(sql).filter(change -> change.embedder().equals(embedder));
          if (same.isPresent()
              && (store.jobs().retry(sql, same.get().jobId()) > 0 || same.get().isRunning())) {
            return same.get().jobId();
          }
          giveUp(sql);
          String id = Jobs.newId();
          long job = store.jobs().insertJob(sql, id, Job.Kind.REINDEX);
          sql.execute("update jobs set embedder = ? where job = ?", embedder, job);
          addTasks(sql, job, "1 = 1", Map.of());
          return id;
        });
  }

  /** Cancels the unfinished change, if there is one. */
  void giveUp(Handle sql) {
    sql.select("select job from jobs where tenant = ? and embedder is not null", store.number())
        .mapTo(Long.class)
        .findOne()
        .ifPresent(
            job -> {
              String reason = "A later reindex took its place.";
              store
                  .jobs()
                  .abandon(sql, "job = :job and lane = 'EMBED'", Map.of("job", job), reason);
              end(sql, job);
            });
  }

  void end(Handle sql, long job) {
    sql.execute("update jobs set embedder = null where job = ?", job);
    sql.execute("update tasks set retryable = 0 where job = ? and lane = 'EMBED'", job);
  }

  /**
   * Once the job has no vectors left to make, swaps them in. Documents that were written without
   * them meanwhile are added to the job instead, unless it has failed.
   */
  void finishIfDone(Handle sql, long job, EmbedderId embedder) {
    if (hasTask(sql, job, Jobs.OPEN)) {
      return;
    }
    if (store.stagedVectors().swapIfComplete(sql, embedder)) {
      end(sql, job);
    } else if (!hasTask(sql, job, "retryable = 1")) {
      addTasks(sql, job, StagedVectors.DOCUMENT_LACKS_SOME, StagedVectors.arguments(embedder));
    }
  }

  private static boolean hasTask(Handle sql, long job, String condition) {
    return sql.select(
            "select 1 from tasks where job = ? and lane <> 'EXTRACT' and " + condition + " limit 1",
            job)
        .mapTo(Integer.class)
        .findOne()
        .isPresent();
  }

  private void addTasks(Handle sql, long job, String condition, Map<String, Object> arguments) {
    sql.createUpdate(
            "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes)"
                + " select :job, tenant, document_key, id, 'EMBED', 'QUEUED', chunks * 1000"
                + " from documents where tenant = :tenant and "
                + condition
                + " order by id_head")
        .bindMap(arguments)
        .bind("job", job)
        .bind("tenant", store.number())
        .execute();
  }
}
