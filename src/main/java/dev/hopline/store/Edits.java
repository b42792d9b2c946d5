package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Filter;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Problem;
import dev.hopline.core.Scope;
import dev.hopline.core.ScopeDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * Accepts patches, and deletes by filter. Each takes effect after the writes that were accepted
 * before it on the same document, and its filter is evaluated on their result.
 */
@Internal
public final class Edits {
  /**
   * What a delete by filter did.
   *
   * @param jobId the job that handles the documents with writes queued; absent if there were none
   */
  public record Deletion(int deleted, @Nullable String jobId) {}

  /** The most tasks that one transaction carries out. */
  public static final int TASKS_AT_ONCE = DocumentKeys.MAX;

  /** The documents that a filter may match, as of an entry of the change log. */
  private record Candidates(SortedSet<String> ids, long logSeq) {}

  /** The ids to delete at once, and those that must wait for earlier writes. */
  private record Verdicts(List<String> now, List<String> later) {}

  private final TenantStore store;

  Edits(TenantStore store) {
    this.store = store;
  }

  /** Queues a patch of one document, and returns its job's id. */
  public String patch(String id, DocumentPatch patch) {
    return store.write(
        sql -> {
          Optional<Document> stored = store.documents().find(sql, id);
          if (stored.isEmpty()
              && new DocumentFinder(sql, store)
                  .pendingWrites(DocumentKeys.ofIds(List.of(id)))
                  .isEmpty()) {
            throw Documents.missing(id);
          }
          stored.ifPresent(document -> check(patch, document.info()));
          String jobId = Jobs.newId();
          long job = insertJob(sql, jobId, Job.Kind.PATCH, new JobConditions.Edit(null, patch));
          // A title is part of every chunk, so the document goes through the pipeline again.
          Lane lane = patch.title() == null ? Lane.EDIT : Lane.INDEX;
          addTasks(sql, job, lane, List.of(id), stored.map(one -> one.chunks() * 1000L).orElse(0L));
          return jobId;
        });
  }

  /** Queues a patch of all the documents selected, and returns its job's id. */
  public String patchAll(ScopeDefinition selection, DocumentPatch patch) {
    TenantStore selected = store.confinedTo(selection.toScope());
    Consumer<DocumentInfo> check = document -> check(patch, document);
    // The long scan holds no lock, so the write adds what has changed since.
    Candidates found = store.read(sql -> candidates(sql, selected, check));
    return store.write(
        sql -> {
          SortedSet<String> ids = found.ids();
          new DocumentFinder(sql, selected)
              .eachChangedAfter(found.logSeq(), check.andThen(document -> ids.add(document.id())));
          ids.addAll(awaitingWrites(sql, selected));
          String jobId = Jobs.newId();
          long job =
              insertJob(sql, jobId, Job.Kind.PATCH, new JobConditions.Edit(selection, patch));
          addTasks(sql, job, Lane.EDIT, ids, 0);
          return jobId;
        });
  }

  private void check(DocumentPatch patch, DocumentInfo document) {
    if (!store.sees(patch.applyTo(document))) {
      throw WriteRules.leavesScope(document.id());
    }
  }

  private Candidates candidates(Handle sql, TenantStore selected, Consumer<DocumentInfo> check) {
    SortedSet<String> ids = new TreeSet<>(awaitingWrites(sql, selected));
    new DocumentFinder(sql, selected)
        .eachStored(rangeOf(selected), check.andThen(document -> ids.add(document.id())));
    return new Candidates(ids, store.current(sql).logSeq());
  }

  /**
   * The ids of documents with writes queued. Whether a filter matches them is known only
   * afterwards.
   */
  private List<String> awaitingWrites(Handle sql, TenantStore selected) {
    return new DocumentFinder(sql, store)
        .pendingWrites(rangeOf(selected)).stream()
            .map(DocumentFinder.PendingWrite::documentId)
            .toList();
  }

  private static IdRange rangeOf(TenantStore selected) {
    return IdRange.startingWith(selected.scope().prefix());
  }

  /**
   * Deletes the documents selected, in short transactions so that other writers get their turns.
   */
  public Deletion deleteAll(ScopeDefinition selection) {
    TenantStore selected = store.confinedTo(selection.toScope());
    Candidates found = store.read(sql -> candidates(sql, selected, document -> {}));
    String jobId = Jobs.newId();
    int deleted = 0;
    boolean deferred = false;
    for (List<String> ids : DocumentKeys.batches(List.copyOf(found.ids()))) {
      Verdicts verdicts =
          store.write(
              sql -> {
                Verdicts judged = judge(sql, selected, ids);
                store.documents().deleteWithTheirWork(sql, DocumentKeys.ofIds(judged.now()));
                if (!judged.later().isEmpty()) {
                  addTasks(sql, deletionJob(sql, jobId, selection), Lane.EDIT, judged.later(), 0);
                }
                return judged;
              });
      deleted += verdicts.now().size();
      deferred |= !verdicts.later().isEmpty();
    }
    return new Deletion(deleted, deferred ? jobId : null);
  }

  /** How many documents {@link #deleteAll} would delete, as far as is known now. */
  public int countAll(ScopeDefinition selection) {
    TenantStore selected = store.confinedTo(selection.toScope());
    return store.read(
        sql -> {
          Set<String> ids = new HashSet<>();
          new DocumentFinder(sql, selected)
              .eachStored(rangeOf(selected), document -> ids.add(document.id()));
          for (List<String> waiting : DocumentKeys.batches(awaitingWrites(sql, selected))) {
            ids.addAll(judge(sql, selected, waiting).now());
          }
          return ids.size();
        });
  }

  /**
   * A document is deleted at once if it matches now, and would match whichever of its queued writes
   * succeed.
   */
  private Verdicts judge(Handle sql, TenantStore selected, List<String> ids) {
    DocumentKeys keys = DocumentKeys.ofIds(ids);
    DocumentFinder finder = new DocumentFinder(sql, store);
    Map<String, DocumentInfo> stored = finder.stored(keys);
    Map<String, List<DocumentFinder.PendingWrite>> writes =
        finder.pendingWrites(keys).stream()
            .collect(Collectors.groupingBy(DocumentFinder.PendingWrite::documentId));
    Verdicts verdicts = new Verdicts(new ArrayList<>(), new ArrayList<>());
    for (String id : ids) {
      DocumentInfo document = stored.get(id);
      List<DocumentFinder.PendingWrite> waiting = writes.getOrDefault(id, List.of());
      boolean matchesNow = document == null ? !waiting.isEmpty() : selected.sees(document);
      if (matchesNow
          && waiting.stream().allMatch(write -> surelyMatches(selected.scope(), write))) {
        verdicts.now().add(id);
      } else if (!waiting.isEmpty()) {
        verdicts.later().add(id);
      }
    }
    return verdicts;
  }

  /** A file can add to the metadata that was sent with it, but cannot override it. */
  private static boolean surelyMatches(Scope scope, DocumentFinder.PendingWrite write) {
    Metadata sent = write.sent();
    return sent != null
        && scope.contains(write.documentId(), sent)
        && sent.values().keySet().containsAll(Filter.fieldsOf(scope.filter()));
  }

  private long deletionJob(Handle sql, String id, ScopeDefinition selection) {
    return sql.select("select job from jobs where id = ?", id)
        .mapTo(Long.class)
        .findOne()
        .orElseGet(
            () -> insertJob(sql, id, Job.Kind.DELETE, new JobConditions.Edit(selection, null)));
  }

  private long insertJob(Handle sql, String id, Job.Kind kind, JobConditions.Edit edit) {
    long job = store.jobs().insertJob(sql, id, kind);
    sql.execute("update jobs set edit_json = ? where job = ?", Json.write(edit), job);
    return job;
  }

  private void addTasks(Handle sql, long job, Lane lane, Collection<String> ids, long bytes) {
    PreparedBatch batch =
        sql.prepareBatch(
            "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes)"
                + " values (?, ?, ?, ?, ?, 'QUEUED', ?)");
    ids.forEach(id -> batch.add(job, store.number(), Documents.keyOf(id), id, lane.name(), bytes));
    batch.execute();
  }

  /** The patch that a task of a {@link Job.Kind#PATCH} job applies. */
  public DocumentPatch patchOf(Task task) {
    return store.read(sql -> JobConditions.read(sql, task.job()).patch());
  }

  /** The combined patches on the document since a caller last uploaded it. */
  public Optional<DocumentPatch> patchesOn(String id) {
    return store.read(
        sql -> Optional.ofNullable(patchesOn(sql, DocumentKeys.ofIds(List.of(id))).get(id)));
  }

  Map<String, DocumentPatch> patchesOn(Handle sql, DocumentKeys keys) {
    return sql.createQuery(
            "select id, patch_json from documents where tenant = :tenant and patch_json is not null and "
                + keys.include("document_key"))
        .bindMap(keys.bindings(store))
        .map(
            (row, context) ->
                Map.entry(row.getString(1), Json.read(row.getString(2), DocumentPatch.class)))
        .collectToMap(Map.Entry::getKey, Map.Entry::getValue);
  }

  /** The error for a queued patch whose document no longer exists when the patch runs. */
  public static HoplineException gone(String id) {
    return new HoplineException(
        Problem.CONFLICT,
        "There is no document \""
            + id
            + "\" to patch: an earlier write to it failed, or took it away.");
  }
}
