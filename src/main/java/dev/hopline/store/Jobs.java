package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Statements;
import dev.hopline.core.Upload;
import dev.hopline.core.Usage;
import dev.hopline.store.sql.BatchedRows;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Accepts, cancels and retries a tenant's jobs. */
@Internal
public final class Jobs {
  static final String OPEN = "state in ('QUEUED', 'RUNNING')";

  /**
   * The condition of the index {@code tasks_unfinished}, which SQLite uses only if a query repeats
   * it word for word. Appending '' to other columns keeps it off the index by state.
   */
  static final String UNFINISHED = "(retryable = 1 or " + OPEN + ")";

  /** A task whose document is already published keeps its outcome. */
  private static final String CANCEL =
      "update tasks set state = 'CANCELLED', lease = null, retryable = 0,"
          + " error = case when outcome is null then :reason end,"
          + " outcome = coalesce(outcome, 'FAILED') where "
          + UNFINISHED
          + " and state || '' in ('QUEUED', 'RUNNING') and ";

  private final TenantStore store;

  Jobs(TenantStore store) {
    this.store = store;
  }

  /** Stores the uploads as a new job and returns its id. */
  public String accept(List<Upload> uploads, long maxQueuedBytes) {
    return store.write(
        sql -> {
          String id = newId();
          addUploads(sql, insertJob(sql, id, Job.Kind.INGEST), uploads, maxQueuedBytes);
          return id;
        });
  }

  void addUploads(Handle sql, long job, List<Upload> uploads, long maxQueuedBytes) {
    if (store.isConfined()) {
      uploads.forEach(upload -> WriteRules.checkUpload(sql, store, upload));
    }
    checkQueueRoom(sql, uploads, maxQueuedBytes);
    for (Upload upload : uploads) {
      String documentId = upload.given().id();
      long task =
          sql.select(
                  "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes)"
                      + " values (?, ?, ?, ?, 'INDEX', 'QUEUED', ?) returning task",
                  job,
                  store.number(),
                  Documents.keyOf(documentId),
                  documentId,
                  bytesOf(upload))
              .mapTo(Long.class)
              .one();
      sql.execute(
          "insert into uploads (task, given_json, content_type, statements_json, content)"
              + " values (?, ?, ?, ?, ?)",
          task,
          Json.write(upload.given()),
          upload.contentType(),
          Json.write(upload.statements()),
          upload.content());
    }
  }

  private static long bytesOf(Upload upload) {
    Statements statements = upload.statements();
    return upload.content().length + (statements.isEmpty() ? 0L : Json.write(statements).length());
  }

  private void checkQueueRoom(Handle sql, List<Upload> uploads, long maxQueuedBytes) {
    long incoming = uploads.stream().mapToLong(Jobs::bytesOf).sum();
    if (incoming > maxQueuedBytes) {
      throw new HoplineException(
          Problem.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "The request holds %,d bytes, but the tenant's queuedBytes limit is %,d.",
              incoming,
              maxQueuedBytes));
    }
    long queued =
        sql.select(
                "select coalesce(sum(bytes), 0) from tasks where "
                    + OPEN
                    + " and lane = 'INDEX' and tenant = ?",
                store.number())
            .mapTo(Long.class)
            .one();
    if (queued + incoming > maxQueuedBytes) {
      throw new RetryLaterException(
          Problem.RATE_LIMITED,
          String.format(
              Locale.ROOT,
              "The tenant has %s bytes waiting to be indexed, and its queuedBytes limit is %,d."
                  + " Send the request again once some jobs have finished.",
              store.isConfined() ? "too many" : String.format(Locale.ROOT, "%,d", queued),
              maxQueuedBytes),
          Duration.ofSeconds(5));
    }
  }

  /** Starts a job that goes over every document again, which also renews it in the indexes. */
  public String acceptReindex() {
    return store.write(
        sql -> {
          store.embedderChanges().giveUp(sql);
          String id = newId();
          sql.execute(
              "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes)"
                  + " select ?, tenant, document_key, id, 'INDEX', 'QUEUED', chunks * 1000"
                  + " from documents where tenant = ? order by id_head",
              insertJob(sql, id, Job.Kind.REINDEX),
              store.number());
          sql.execute("update tenants set epoch = epoch + 1 where tenant = ?", store.number());
          return id;
        });
  }

  static String newId() {
    return "job_" + Digests.random(10);
  }

  long insertJob(Handle sql, String id, Job.Kind kind) {
    return sql.select(
            "insert into jobs (id, tenant, kind, created_at, usage_json, scope_json)"
                + " values (?, ?, ?, ?, ?, nullif(?, '')) returning job",
            id,
            store.number(),
            kind.name(),
            System.currentTimeMillis(),
            Json.write(Usage.NONE),
            requireNonNullElse(store.keyScopeJson(), ""))
        .mapTo(Long.class)
        .one();
  }

  public Job get(String id) {
    return store.read(sql -> JobReader.read(sql, store, numberOf(sql, id)));
  }

  /** The job's status and counts, with an empty list for its results. */
  public Job getWithoutResults(String id) {
    return store
        .read(sql -> JobReader.find(sql, store, numberOf(sql, id), false))
        .orElseThrow(Jobs::missing);
  }

  /** Whether the job has nothing left to do; much cheaper than {@link #get}. */
  public boolean isFinished(String id) {
    return store.read(
        sql ->
            sql.select(
                    "select 1 from tasks where job = ? and " + OPEN + " limit 1", numberOf(sql, id))
                .mapTo(Integer.class)
                .findOne()
                .isEmpty());
  }

  /** The lanes in which the job's tasks are queued; none while any of them is running. */
  public Set<Lane> lanesAwaited(String id) {
    String query =
        "select distinct case when state = 'RUNNING' then '' when step = '' then lane else step end from tasks where job = ? and "
            + OPEN;
    Set<String> lanes =
        store.read(sql -> sql.select(query, numberOf(sql, id)).mapTo(String.class).set());
    return lanes.contains("")
        ? Set.of()
        : lanes.stream().map(Lane::valueOf).collect(Collectors.toSet());
  }

  /** Lists the newest first. */
  public Page<Job> list(long beforeNumber, int limit) {
    return list(beforeNumber, limit, true);
  }

  public Page<Job> list(long beforeNumber, int limit, boolean withResults) {
    String query = "select job from jobs where tenant = ? and job < ? order by job desc limit ?";
    int scanned = store.isConfined() ? Integer.MAX_VALUE : limit + 1;
    List<Map.Entry<Long, Job>> jobs =
        store.read(
            sql ->
                BatchedRows.stream(
                    sql.select(query, store.number(), beforeNumber, scanned),
                    (row, context) -> row.getLong(1),
                    numbers ->
                        numbers
                            .map(
                                job ->
                                    JobReader.find(sql, store, job, withResults)
                                        .map(found -> Map.entry(job, found)))
                            .flatMap(Optional::stream)
                            .limit(limit + 1L)
                            .toList()));
    return Page.of(jobs, limit, job -> String.valueOf(job.getKey())).map(Map.Entry::getValue);
  }

  /** Stops what is left of the job. Documents that it has published stay. */
  public void cancel(String id) {
    store.write(
        sql -> {
          long job = numberToChange(sql, id);
          publishSavedFacts(sql, job);
          abandon(sql, "job = :job", Map.of("job", job), "The job was cancelled.");
          store.embedderChanges().end(sql, job);
          return job;
        });
  }

  /**
   * Logs the facts saved by an extraction that a restart interrupted, since no worker is left to
   * publish them.
   */
  private void publishSavedFacts(Handle sql, long job) {
    List<String> keys =
        sql.select(
                "update documents set unpublished = 0 where tenant = ? and unpublished = 1"
                    + " and document_key in (select document_key from tasks where job = ?)"
                    + " returning document_key",
                store.number(),
                job)
            .mapTo(String.class)
            .list();
    if (!keys.isEmpty()) {
      store.log().append(sql, keys);
    }
  }

  /** Queues again what failed, unless its document has been replaced or deleted since. */
  public void retry(String id) {
    store.write(sql -> retry(sql, id));
  }

  int retry(Handle sql, String id) {
    return sql.execute(
        "update tasks set state = 'QUEUED', retryable = 0, error = null, error_code = null,"
            + " model_warning = null, outcome = case when lane = 'EXTRACT' then outcome end"
            + " where job = ? and retryable = 1",
        numberToChange(sql, id));
  }

  /** Makes sure that nothing accepted so far brings these documents back. */
  void cancelWorkOn(Handle sql, IdRange range) {
    abandon(
        sql,
        "tenant = :tenant and document_id >= :from and document_id < :to"
            + " and lane not in ('SYNC', 'EMBED')",
        Map.of("tenant", store.number(), "from", range.from(), "to", range.to()),
        "The document was deleted before it was indexed.");
  }

  /** Cancels those of the deleted documents' tasks that meet the condition. */
  void cancelWorkOn(Handle sql, DocumentKeys documents, String condition) {
    abandon(sql, documents, condition, "The document was deleted before it was indexed.");
  }

  /** Keeps failed uploads from being retried over a later change of these documents. */
  void supersedeFailed(Handle sql, DocumentKeys documents) {
    abandon(
        sql, documents, "retryable = 1 and lane || '' = 'INDEX'", "A later change took its place.");
  }

  private void abandon(Handle sql, DocumentKeys documents, String condition, String reason) {
    abandon(
        sql,
        "tenant = :tenant and " + documents.include("document_key") + " and " + condition,
        documents.bindings(store),
        reason);
  }

  /** Cancels the matching tasks, and deletes their uploads and their documents' staged vectors. */
  int abandon(Handle sql, String condition, Map<String, ?> arguments, String reason) {
    String unfinished = " from tasks where " + UNFINISHED + " and " + condition;
    sql.createUpdate("delete from uploads where task in (select task" + unfinished + ")")
        .bindMap(arguments)
        .execute();
    sql.createUpdate(
            "delete from staged_vectors where (tenant, document_key) in"
                + " (select tenant, document_key"
                + unfinished
                + ")")
        .bindMap(arguments)
        .execute();
    sql.createUpdate("update tasks set retryable = 0 where retryable = 1 and " + condition)
        .bindMap(arguments)
        .execute();
    return sql.createUpdate(CANCEL + condition).bindMap(arguments).bind("reason", reason).execute();
  }

  /** Keeps uploads that were accepted before {@code task} from being retried over it. */
  void supersede(Handle sql, Task task) {
    abandon(
        sql,
        "tenant = :tenant and document_key = :key and lane = 'INDEX' and task < :task",
        Map.of(
            "tenant", store.number(),
            "key", Documents.keyOf(task.documentId()),
            "task", task.number()),
        "A later version of the document took its place.");
  }

  private long numberOf(Handle sql, String id) {
    return sql.select("select job from jobs where tenant = ? and id = ?", store.number(), id)
        .mapTo(Long.class)
        .findOne()
        .orElseThrow(Jobs::missing);
  }

  /**
   * Finds a job to cancel or retry. A confined handle may not change another scope's job, which can
   * hold documents that it does not see.
   */
  private long numberToChange(Handle sql, String id) {
    long job = numberOf(sql, id);
    if (store.isConfined()
        && !store.owns(
            sql.select("select scope_json from jobs where job = ?", job)
                .mapTo(String.class)
                .one())) {
      throw JobReader.find(sql, store, job, false).isEmpty()
          ? missing()
          : HoplineException.forbidden(
              "A confined key may cancel or retry only the jobs that a key of its scope started.");
    }
    return job;
  }

  static HoplineException missing() {
    return HoplineException.notFound("This tenant has no job with that id. See GET jobs.");
  }
}
