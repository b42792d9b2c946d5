package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.Extraction;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one {@link Lease#commit}, all in its transaction. Each does nothing if its task is
 * no longer held, except that {@link #endExtraction} still publishes facts that were saved earlier.
 */
@Internal
public final class TaskWriter {
  private final Handle sql;
  private final TenantStore store;
  private final Set<Long> held;
  private final List<String> changed = new ArrayList<>();
  private final ChangeRecorder history;
  private final Map<Long, JobConditions> termsByJob = new HashMap<>();

  TaskWriter(Handle sql, TenantStore store, Set<Long> held) {
    this.sql = sql;
    this.store = store;
    this.held = held;
    this.history = new ChangeRecorder(sql, store.number());
  }

  /** Makes the revision the document's current one; {@code vectors} are those of new chunks. */
  public void publish(Task task, Revision revision, String embedder, Map<String, float[]> vectors) {
    if (!held.contains(task.number())) {
      return;
    }
    JobConditions terms = termsOf(task);
    if (terms.keyFilter() != null) {
      WriteRules.checkPublish(sql, store, terms.keyFilter(), revision.info());
    }
    for (int dimension : vectors.values().stream().map(v -> v.length).distinct().toList()) {
      adopt(new EmbedderId(embedder, dimension));
    }
    if (task.kind() != Job.Kind.REINDEX) {
      history.record(revision);
    }
    notePatches(task, revision.info());
    new RevisionWriter(sql, store.number()).write(revision, vectors);
    String key = Documents.keyOf(task.documentId());
    store.stagedVectors().discard(sql, List.of(key));
    changed.add(key);
  }

  private JobConditions termsOf(Task task) {
    return termsByJob.computeIfAbsent(task.job(), job -> JobConditions.read(sql, job));
  }

  /**
   * Records the patch of a patch task. A caller's upload replaces the whole document, so it clears
   * earlier patches.
   */
  private void notePatches(Task task, DocumentInfo document) {
    if (task.kind() == Job.Kind.PATCH) {
      store
          .jobs()
          .supersedeFailed(sql, new EditWriter(sql, store, termsOf(task)).save(List.of(document)));
    } else if (task.kind() == Job.Kind.INGEST) {
      sql.execute(
          "update documents set patch_json = null, updated_at = ?"
              + " where tenant = ? and document_key = ? and patch_json is not null",
          System.currentTimeMillis(),
          store.number(),
          Documents.keyOf(document.id()));
    }
  }

  /** Carries out and ends tasks of the lane {@link Lane#EDIT}. */
  public void edit(List<Task> tasks) {
    List<Task> wanted = tasks.stream().filter(task -> held.contains(task.number())).toList();
    if (!wanted.isEmpty()) {
      new EditWriter(sql, store, termsOf(wanted.get(0))).apply(wanted);
    }
  }

  private void adopt(EmbedderId embedder) {
    Tenant tenant = store.current(sql);
    tenant.requireEmbedder(embedder);
    if (tenant.embedder() == null) {
      sql.execute(
          "update tenants set embedder = ?, dimension = ? where tenant = ?",
          embedder.name(),
          embedder.dimension(),
          store.number());
    }
  }

  /** Ends the task's indexing: it is done, or with {@code extractNext} waits for the chat model. */
  public void succeed(Task task, Job.Outcome outcome, List<String> warnings, boolean extractNext) {
    if (!held.contains(task.number())) {
      return;
    }
    sql.execute(
        "update tasks set state = ?, lane = ?, step = '', lease = null, outcome = ?,"
            + " warnings_json = ? where task = ?",
        extractNext ? "QUEUED" : "DONE",
        (extractNext ? Lane.EXTRACT : Lane.INDEX).name(),
        outcome.name(),
        Json.write(warnings),
        task.number());
    if (sql.execute("delete from uploads where task = ?", task.number()) > 0) {
      store.jobs().supersede(sql, task);
    }
    if (task.kind() == Job.Kind.SYNC) {
      SourceRows.confirm(sql, task);
    }
  }

  /** Queues the task again for the workers of that lane, with a new estimate of its size. */
  public void passOn(Task task, Lane lane, long bytes) {
    if (held.contains(task.number())) {
      sql.execute(
          "update tasks set state = 'QUEUED', lease = null, step = ?, bytes = ? where task = ?",
          lane.step(),
          bytes,
          task.number());
    }
  }

  /** Ends the task as failed. Its upload is kept for a retry. */
  public void fail(Task task, HoplineException failure) {
    if (held.contains(task.number())) {
      sql.execute(
          "update tasks set state = 'DONE', lease = null, outcome = 'FAILED', retryable = 1,"
              + " error = ?, error_code = ? where task = ?",
          failure.detail(),
          failure.problem().code(),
          task.number());
      // Sending one bad file again and again must not keep every copy.
      if (failure.problem() == Problem.UNREADABLE_DOCUMENT
          && task.kind() != Job.Kind.REINDEX
          && task.kind() != Job.Kind.PATCH) {
        store.jobs().supersede(sql, task);
      }
    }
  }

  /** Keeps vectors, by chunk id, until their document is published or deleted. */
  public void stage(Task task, String embedder, Map<String, float[]> vectors) {
    // A deletion does not cancel the tasks of a change of embedder.
    if (held.contains(task.number()) && (task.kind() != Job.Kind.REINDEX || isStored(task))) {
      store.stagedVectors().put(sql, task.documentId(), embedder, vectors);
    }
  }

  private boolean isStored(Task task) {
    return sql.select(
            "select 1 from documents where tenant = ? and document_key = ?",
            store.number(),
            Documents.keyOf(task.documentId()))
        .mapTo(Integer.class)
        .findOne()
        .isPresent();
  }

  /** Switches the tenant to its staged vectors, if the job has made the last of them. */
  public void moveIfComplete(Task task, EmbedderId embedder) {
    if (!held.isEmpty()) {
      store.embedderChanges().finishIfDone(sql, task.job(), embedder);
    }
  }

  /**
   * Replaces the model's mentions and facts of a chunk, unless the caller has since given its own.
   * They reach the indexes at {@link #endExtraction}.
   *
   * @param stamp names the model and its settings
   */
  public void saveExtraction(Task task, String chunkId, String stamp, Extraction extraction) {
    if (!held.contains(task.number())) {
      return;
    }
    record Row(long document, long chunk) {}
    Optional<Row> found =
        sql.select(
                "update chunks set model_stamp = ? where id = ? and document ="
                    + " (select document from documents where tenant = ? and document_key = ?"
                    + " and has_statements = 0) returning document, chunk",
                stamp,
                chunkId,
                store.number(),
                Documents.keyOf(task.documentId()))
            .map((row, context) -> new Row(row.getLong(1), row.getLong(2)))
            .findOne();
    if (found.isPresent()) {
      GraphRows.delete(sql, found.get().chunk(), true);
      GraphRows rows = new GraphRows(sql, store.number());
      rows.add(found.get().document(), found.get().chunk(), extraction);
      rows.flush();
      sql.execute(
          "update documents set unpublished = 1 where document = ?", found.get().document());
    }
  }

  /** Publishes the model's facts and ends the task; a warning marks it as retryable. */
  public void endExtraction(Task task, @Nullable String warning) {
    String key = Documents.keyOf(task.documentId());
    // Even after a cancellation, what was saved before it must reach the indexes.
    String unpublished =
        "update documents set unpublished = 0 where tenant = ? and document_key = ? and unpublished = 1";
    if (sql.execute(unpublished, store.number(), key) > 0) {
      changed.add(key);
    }
    if (!held.contains(task.number())) {
      return;
    }
    sql.execute(
        "update documents set model_warning = ? where tenant = ? and document_key = ?",
        warning,
        store.number(),
        key);
    sql.execute(
        "update tasks set state = 'DONE', lease = null, model_warning = ?, retryable = ?"
            + " where task = ?",
        warning,
        warning == null ? 0 : 1,
        task.number());
  }

  void finish() {
    history.flush();
    if (!changed.isEmpty()) {
      store.log().append(sql, changed);
    }
  }
}
