package dev.hopline.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.http.Route.Access;
import dev.hopline.http.body.PatchBody;
import dev.hopline.http.json.ApiJson;
import dev.hopline.ingest.Editing;
import dev.hopline.store.Edits;
import dev.hopline.store.Job;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Changing documents without sending them again: patches, moves and deletes by filter. */
@Internal
public final class EditRoutes {
  private record MoveBody(@Nullable String from, @Nullable String to, @Nullable Boolean prefix) {}

  private final Editing editing;
  private final JobRoutes jobs;

  public EditRoutes(Editing editing, JobRoutes jobs) {
    this.editing = editing;
    this.jobs = jobs;
  }

  public List<Route> routes() {
    return List.of(
        Route.patch(DocumentRoutes.ONE, Access.WRITE, this::patch).narrowing().taking("wait"),
        Route.patch(DocumentRoutes.ALL, Access.WRITE, this::patchAll)
            .narrowing()
            .taking("prefix", "filter", "wait"),
        Route.post(Route.TENANT + "/moves", Access.WRITE, this::move).narrowing().taking("wait"));
  }

  private void patch(Call call) {
    String id = DocumentRoutes.idOf(call);
    DocumentPatch patch =
        PatchBody.read(call.body(ObjectNode.class), List.of("metadata", "title", "url"));
    jobs.start(call, () -> editing.patch(call.tenant(), id, patch));
  }

  private void patchAll(Call call) {
    ScopeDefinition selection = selection(call);
    DocumentPatch patch = PatchBody.read(call.body(ObjectNode.class), List.of("metadata"));
    jobs.start(call, () -> editing.patchAll(call.tenant(), selection, patch));
  }

  private void move(Call call) {
    MoveBody body = call.body(MoveBody.class);
    String from = DocumentIds.check("from", ApiJson.required("from", body.from()));
    String to = ApiJson.required("to", body.to());
    boolean prefix = Boolean.TRUE.equals(body.prefix());
    String target = prefix && to.isEmpty() ? to : DocumentIds.check("to", to);
    jobs.start(call, () -> editing.move(call.tenant(), from, target, prefix));
  }

  DocumentRoutes.Deleted deleteByFilter(Call call) {
    ScopeDefinition selection = selection(call);
    // Checked first, so that a bad flag cannot fail a delete that has taken effect.
    call.flag("wait");
    if (call.flag("dryRun")) {
      return new DocumentRoutes.Deleted(call.tenant().edits().countAll(selection), true, null);
    }
    Edits.Deletion deletion = editing.deleteAll(call.tenant(), selection);
    long deletedByJob =
        Optional.ofNullable(deletion.jobId()).flatMap(id -> jobs.awaitIfAsked(call, id)).stream()
            .flatMap(job -> job.results().stream())
            .filter(result -> result.status() == Job.Outcome.DELETED)
            .count();
    return new DocumentRoutes.Deleted(
        deletion.deleted() + (int) deletedByJob, null, deletion.jobId());
  }

  /** An empty parameter is refused: an unset variable in a script must not select everything. */
  private static ScopeDefinition selection(Call call) {
    String prefix = call.query("prefix") == null ? null : call.requiredQuery("prefix");
    Map<String, Object> filter = ApiJson.parseObject(call.query("filter"), "filter");
    if (call.query("filter") != null && (filter == null || filter.isEmpty())) {
      throw new HoplineException(
          Problem.INVALID_FILTER,
          "filter is empty, and would match every document. Give it a condition.");
    }
    if (prefix == null && filter == null) {
      throw HoplineException.invalid("Say which documents to patch, with prefix, filter or both.");
    }
    return ScopeDefinition.checked(filter, prefix);
  }
}
