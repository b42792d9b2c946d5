package dev.hopline.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Filter;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Scope;
import dev.hopline.core.ScopeDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Executes the tasks of one patch or delete job, inside the caller's transaction. */
final class EditWriter {
  private final Handle sql;
  private final TenantStore store;
  private final JobConditions terms;
  private final JobConditions.Edit edit;
  private final PreparedBatch endings;

  EditWriter(Handle sql, TenantStore store, JobConditions terms) {
    this.sql = sql;
    this.store = store;
    this.terms = terms;
    this.edit = requireNonNull(terms.edit());
    this.endings =
        sql.prepareBatch(
            "update tasks set state = 'DONE', lease = null, outcome = nullif(?, ''),"
                + " error = nullif(?, ''), error_code = nullif(?, '') where task = ?");
  }

  /** Takes at most {@link DocumentKeys#MAX} tasks. */
  void apply(List<Task> tasks) {
    Map<String, DocumentInfo> stored = new DocumentFinder(sql, store).stored(keysOf(tasks));
    ScopeDefinition selection = edit.selection();
    Filter filter = (selection == null ? Scope.ALL : selection.toScope()).filter();
    Map<Task, DocumentInfo> selected = new LinkedHashMap<>();
    for (Task task : tasks) {
      DocumentInfo document = stored.get(task.documentId());
      if (document != null && terms.keyAdmits(document) && filter.matches(document.metadata())) {
        selected.put(task, document);
      } else if (selection == null) {
        fail(task, Edits.gone(task.documentId()));
      } else {
        endings.add("", "", "", task.number());
      }
    }
    if (edit.patch() == null) {
      delete(selected.keySet());
    } else {
      patch(selected, edit.patch());
    }
    endings.execute();
  }

  private void delete(Set<Task> tasks) {
    // Queued uploads were accepted after this delete, so they are not cancelled.
    store.jobs().cancelWorkOn(sql, keysOf(tasks), "(retryable = 1 or lane = 'EXTRACT')");
    store.documents().deleteRows(sql, keysOf(tasks));
    tasks.forEach(task -> succeed(task, Job.Outcome.DELETED));
  }

  private void patch(Map<Task, DocumentInfo> selected, DocumentPatch patch) {
    List<Task> succeeded = new ArrayList<>();
    List<DocumentInfo> changed = new ArrayList<>();
    ChangeRecorder history = new ChangeRecorder(sql, store.number());
    selected.forEach(
        (task, before) ->
            patched(task, before, patch)
                .ifPresent(
                    after -> {
                      succeeded.add(task);
                      succeed(
                          task, after.equals(before) ? Job.Outcome.UNCHANGED : Job.Outcome.INDEXED);
                      if (!after.equals(before)) {
                        history.recordPatch(before, after);
                        changed.add(after);
                      }
                    }));
    history.flush();
    store.jobs().supersedeFailed(sql, keysOf(succeeded));
    if (!changed.isEmpty()) {
      DocumentKeys keys = save(changed);
      store.outdatedDocuments().markPatched(sql, keys, patch);
      store.log().append(sql, keys.keys());
    }
  }

  /** Empty if the task has failed. */
  private Optional<DocumentInfo> patched(Task task, DocumentInfo before, DocumentPatch patch) {
    try {
      DocumentInfo after = patch.applyTo(before);
      if (terms.keyAdmits(after)) {
        return Optional.of(after);
      }
      fail(task, WriteRules.leavesScope(after.id()));
    } catch (HoplineException tooLarge) {
      fail(task, tooLarge);
    }
    return Optional.empty();
  }

  /** Stores the patched documents, each with all its patches so far. */
  DocumentKeys save(List<DocumentInfo> documents) {
    DocumentKeys keys = DocumentKeys.ofIds(documents.stream().map(DocumentInfo::id).toList());
    Map<String, DocumentPatch> earlier = store.edits().patchesOn(sql, keys);
    PreparedBatch batch =
        sql.prepareBatch(
            "update documents set url = nullif(?, ''), metadata_json = ?, patch_json = ?, updated_at = ?"
                + " where tenant = ? and document_key = ?");
    for (DocumentInfo document : documents) {
      DocumentPatch before = earlier.get(document.id());
      batch.add(
          requireNonNullElse(document.url(), ""),
          Json.write(document.metadata()),
          Json.write(before == null ? terms.patch() : before.andThen(terms.patch())),
          System.currentTimeMillis(),
          store.number(),
          Documents.keyOf(document.id()));
    }
    batch.execute();
    return keys;
  }

  private void succeed(Task task, Job.Outcome outcome) {
    endings.add(outcome.name(), "", "", task.number());
  }

  private void fail(Task task, HoplineException failure) {
    endings.add(
        Job.Outcome.FAILED.name(), failure.detail(), failure.problem().code(), task.number());
  }

  private static DocumentKeys keysOf(Collection<Task> tasks) {
    return DocumentKeys.ofIds(tasks.stream().map(Task::documentId).toList());
  }
}
