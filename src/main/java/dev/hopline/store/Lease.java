package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import dev.hopline.core.Statements;
import dev.hopline.core.Upload;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/**
 * A worker's time-limited claim on some tasks of one job, through which it writes their results.
 *
 * <p>A result is written only if its task is still held, which is checked in the same transaction.
 * So the result of a task that was cancelled, whose document was deleted or moved, or that was
 * queued again, is dropped. Usage is recorded either way.
 */
@Internal
public final class Lease {
  private final TenantStore store;
  private final String token;
  private final List<Task> tasks;
  private final UsageMeter usage;

  Lease(TenantStore store, String token, List<Task> tasks) {
    this.store = store;
    this.token = token;
    this.tasks = tasks;
    this.usage = store.newMeter();
  }

  public TenantStore store() {
    return store;
  }

  public List<Task> tasks() {
    return tasks;
  }

  /** The meter whose total is added to the job and the tenant by the next {@link #commit}. */
  public UsageMeter usage() {
    return usage;
  }

  /** The task's input, unless the task has been cancelled. */
  public Optional<Upload> upload(Task task) {
    return store.read(
        sql ->
            sql.select("select * from uploads where task = ?", task.number())
                .map(
                    (row, context) ->
                        new Upload(
                            underIdOf(
                                task, Json.read(row.getString("given_json"), DocumentInfo.class)),
                            row.getBytes("content"),
                            row.getString("content_type"),
                            Json.read(row.getString("statements_json"), Statements.class)))
                .findOne());
  }

  /** Uses the task's document id, because a move renames the task but not its stored upload. */
  private static DocumentInfo underIdOf(Task task, DocumentInfo given) {
    return new DocumentInfo(task.documentId(), given.title(), given.url(), given.metadata());
  }

  /** Whether any of the tasks is still held. */
  public boolean isHeld() {
    return !store.read(this::held).isEmpty();
  }

  /** Runs the writes in one transaction. */
  public void commit(Consumer<TaskWriter> writes) {
    store.write(
        sql -> {
          TaskWriter writer = new TaskWriter(sql, store, held(sql));
          writes.accept(writer);
          writer.finish();
          return recordUsage(sql);
        });
  }

  /** Returns the unfinished tasks to the queue. */
  public void release() {
    store.write(
        sql ->
            sql.execute(
                "update tasks set state = 'QUEUED', lease = null"
                    + " where job = ? and state = 'RUNNING' and lease = ?",
                job(),
                token));
  }

  /**
   * Extends the lease. The new expiry is computed once the tenant's lock is held, since waiting for
   * that may take long.
   */
  void renew() {
    store.writeIfPresent(
        sql ->
            sql.execute(
                "update tasks set lease_until = ? where job = ? and state = 'RUNNING' and lease = ?",
                TaskQueue.leaseEnd(),
                job(),
                token));
  }

  long job() {
    return tasks.get(0).job();
  }

  Set<Long> held(Handle sql) {
    return sql.select(
            "select task from tasks where job = ? and state = 'RUNNING' and lease = ?",
            job(),
            token)
        .mapTo(Long.class)
        .set();
  }

  private Usage recordUsage(Handle sql) {
    Usage spent = usage.drain();
    if (!spent.equals(Usage.NONE)) {
      store.addUsage(sql, spent);
      String before =
          sql.select("select usage_json from jobs where job = ?", job()).mapTo(String.class).one();
      sql.execute(
          "update jobs set usage_json = ? where job = ?",
          Json.write(Json.read(before, Usage.class).plus(spent)),
          job());
    }
    return spent;
  }
}
