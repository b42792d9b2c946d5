package dev.hopline.store;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Upload;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one sync. Each is a transaction, so an interrupted sync keeps what it has done.
 * Once the sync is cancelled or another worker has it, each throws a {@link CancellationException}.
 */
@Internal
public final class SyncWriter {
  /**
   * An item as the sync finds it.
   *
   * @param stored whether the tenant holds this very version of the document
   * @param done whether this sync dealt with it before it was interrupted
   */
  public record Known(SourceItem item, boolean stored, boolean done) {}

  private final Lease lease;
  private final TenantStore store;
  private final Task task;
  private final SourceRow source;

  private SyncWriter(Lease lease, SourceRow source) {
    this.lease = lease;
    this.store = lease.store();
    this.task = lease.tasks().get(0);
    this.source = source;
  }

  /** Begins or resumes the sync of a lease. What failed in an earlier attempt is tried again. */
  public static SyncWriter open(Lease lease) {
    Task task = lease.tasks().get(0);
    String name = task.documentId().substring(0, task.documentId().length() - 1);
    SyncWriter writer = new SyncWriter(lease, lease.store().sources().get(name));
    writer.write(
        sql ->
            sql.execute(
                "delete from tasks where job = ? and lane = 'SYNC' and outcome = 'FAILED'",
                task.job()));
    return writer;
  }

  public SourceRow source() {
    return source;
  }

  public List<Known> items() {
    return store.read(
        sql ->
            sql.select(
                    "select i.*, i.pending_task is null and d.document is not null as is_stored"
                        + " from source_items i left join documents d"
                        + " on d.tenant = ? and d.document_key = i.document_key where i.source = ?",
                    store.number(),
                    source.number())
                .map(
                    (row, context) ->
                        new Known(
                            SourceItem.fromRow(row),
                            row.getBoolean("is_stored"),
                            row.getLong("seen_job") == task.job()))
                .list());
  }

  /**
   * Queues the upload as a task of the sync's job.
   *
   * @throws RetryLaterException if the tenant's queue is full
   */
  public void handIn(SourceItem item, Upload upload, long maxQueuedBytes) {
    String key = Documents.keyOf(item.documentId());
    write(
        sql -> {
          forgetFailedUploads(sql, key);
          store.jobs().addUploads(sql, task.job(), List.of(upload), maxQueuedBytes);
          item.write(sql, source.number());
          sql.execute(
              "update source_items set seen_job = ?, pending_task ="
                  + " (select max(task) from tasks where tenant = ? and document_key = ? and "
                  + Jobs.UNFINISHED
                  + ")"
                  + " where source = ? and document_key = ?",
              task.job(),
              store.number(),
              key,
              source.number(),
              key);
        });
  }

  /**
   * Deletes the document's failed uploads. A page that always fails would otherwise leave a copy
   * with every sync.
   */
  private void forgetFailedUploads(Handle sql, String key) {
    sql.select(
            "update tasks set retryable = 0 where tenant = ? and document_key = ?"
                + " and lane || '' = 'INDEX' and retryable = 1 returning task",
            store.number(),
            key)
        .mapTo(Long.class)
        .list()
        .forEach(failed -> sql.execute("delete from uploads where task = ?", failed));
  }

  /** Records that the stored document stays, and saves the item's note. */
  public void keep(SourceItem item, List<String> warnings) {
    write(
        sql -> {
          sql.execute(
              "update source_items set seen_job = ?, note_json = ?"
                  + " where source = ? and document_key = ?",
              task.job(),
              item.noteJson(),
              source.number(),
              Documents.keyOf(item.documentId()));
          addResult(
              sql, new Job.Result(item.documentId(), Job.Outcome.UNCHANGED, warnings, null, null));
        });
  }

  /** Records that a document could not be fetched or read. A stored version stays. */
  public void fail(String documentId, HoplineException failure) {
    write(
        sql ->
            addResult(
                sql,
                new Job.Result(
                    documentId,
                    Job.Outcome.FAILED,
                    List.of(),
                    failure.detail(),
                    failure.problem().code())));
  }

  private void addResult(Handle sql, Job.Result result) {
    store.sources().addResult(sql, task.job(), result);
  }

  public void delete(String documentId) {
    write(
        sql -> {
          store.sources().deleteDocument(sql, task.job(), documentId);
          sql.execute(
              "delete from source_items where source = ? and document_key = ?",
              source.number(),
              Documents.keyOf(documentId));
        });
  }

  public void saveNote(@Nullable String json) {
    write(
        sql ->
            sql.execute(
                "update sources set note_json = ? where source = ?", json, source.number()));
  }

  /** Records why documents stay unconfirmed, in place of what the sync before it said. */
  public void saveKept(Map<String, String> reasonById) {
    write(sql -> KeptDocuments.replace(sql, source.number(), reasonById));
  }

  /** Ends the sync's own task. If any of its documents failed here, a retry runs it again. */
  public void finish(List<String> warnings) {
    write(
        sql ->
            sql.execute(
                "update tasks set state = 'DONE', lease = null, warnings_json = ?, retryable ="
                    + " (select count(distinct outcome) from tasks"
                    + " where job = ? and lane = 'SYNC' and outcome = 'FAILED') where task = ?",
                Json.write(warnings),
                task.job(),
                task.number()));
  }

  private void write(Consumer<Handle> work) {
    store.write(
        sql -> {
          if (lease.held(sql).isEmpty()) {
            throw new CancellationException("The sync is no longer wanted");
          }
          work.accept(sql);
          return true;
        });
  }
}
