package dev.hopline.store;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Filter;
import dev.hopline.core.ScopeDefinition;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The conditions that a job's tasks check when they run. Id prefixes are not among them: those were
 * checked when the job was accepted, and a task follows its document through a later move.
 *
 * @param keyFilter the filter of the confined key that started the job
 */
record JobConditions(@Nullable Filter keyFilter, @Nullable Edit edit) {
  /**
   * What a patch or a delete does.
   *
   * @param selection absent if the request named one document
   * @param patch absent for a delete
   */
  record Edit(@Nullable ScopeDefinition selection, @Nullable DocumentPatch patch) {}

  static JobConditions read(Handle sql, long job) {
    return sql.select("select scope_json, edit_json from jobs where job = ?", job)
        .map(
            (row, context) -> {
              String scope = row.getString(1);
              String edit = row.getString(2);
              return new JobConditions(
                  scope == null ? null : Json.read(scope, ScopeDefinition.class).toScope().filter(),
                  edit == null ? null : Json.read(edit, Edit.class));
            })
        .one();
  }

  boolean keyAdmits(DocumentInfo document) {
    return keyFilter == null || keyFilter.matches(document.metadata());
  }

  DocumentPatch patch() {
    return requireNonNull(requireNonNull(edit).patch());
  }
}
