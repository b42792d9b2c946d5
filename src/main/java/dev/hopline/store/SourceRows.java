package dev.hopline.store;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Stores a tenant's sources and queues their syncs. */
@Internal
public final class SourceRows {
  /** The configuration of a source. */
  public record Definition(
      String settingsJson,
      @Nullable String sealedSecrets,
      @Nullable Duration every,
      boolean notifies,
      @Nullable Duration digestEvery,
      boolean publishes) {
    /** A source without digests or publishing. */
    public Definition(
        String settingsJson,
        @Nullable String sealedSecrets,
        @Nullable Duration every,
        boolean notifies) {
      this(settingsJson, sealedSecrets, every, notifies, null, false);
    }
  }

  private final TenantStore store;

  SourceRows(TenantStore store) {
    this.store = store;
  }

  public Optional<SourceRow> find(String name) {
    return store.read(sql -> find(sql, name));
  }

  /** Like {@link #find}, but a missing source is an error. */
  public SourceRow get(String name) {
    return store.read(sql -> get(sql, name));
  }

  Optional<SourceRow> find(Handle sql, String name) {
    return sql.select("select * from sources where tenant = ? and name = ?", store.number(), name)
        .map((row, context) -> SourceRow.fromRow(row))
        .findOne();
  }

  SourceRow get(Handle sql, String name) {
    return find(sql, name)
        .orElseThrow(
            () ->
                HoplineException.notFound(
                    "This tenant has no source \"" + name + "\". See GET sources."));
  }

  public Page<SourceRow> list(@Nullable String afterName, int limit) {
    List<SourceRow> rows =
        store.read(
            sql ->
                sql.select(
                        "select * from sources where tenant = ? and name > ? order by name limit ?",
                        store.number(),
                        requireNonNullElse(afterName, ""),
                        limit + 1)
                    .map((row, context) -> SourceRow.fromRow(row))
                    .list());
    return Page.of(rows, limit, SourceRow::name);
  }

  /** The source's latest sync or event. */
  public Optional<Job> latestJob(SourceRow source) {
    return store.read(
        sql ->
            sql.select(
                    "select job from sources where source = ? and job is not null", source.number())
                .mapTo(Long.class)
                .findOne()
                .map(job -> JobReader.read(sql, store, job)));
  }

  /** How many of the documents that the source brought are stored. */
  public int countDocuments(SourceRow source) {
    return store.read(
        sql ->
            sql.select(
                    "select count(*) from source_items i join documents d"
                        + " on d.tenant = ? and d.document_key = i.document_key where i.source = ?",
                    store.number(),
                    source.number())
                .mapTo(Integer.class)
                .one());
  }

  /** The stored documents that the source's latest sync could not confirm. */
  public KeptDocuments kept(String name) {
    return store.read(sql -> KeptDocuments.read(sql, store.number(), get(sql, name).number()));
  }

  /**
   * Creates or replaces a source, and says whether it is new. New settings cancel a sync under way,
   * and have the next one look at every document again.
   *
   * @param define is given the stored source, if there is one
   */
  public boolean put(String name, Function<Optional<SourceRow>, Definition> define) {
    return store.write(
        sql -> {
          Optional<SourceRow> before = find(sql, name);
          Definition definition = define.apply(before);
          sql.execute(
              "insert into sources (tenant, name, settings_json, sealed_secrets)"
                  + " values (?, ?, ?, ?) on conflict (tenant, name) do update set notify_at = 0,"
                  + " settings_json = excluded.settings_json,"
                  + " sealed_secrets = excluded.sealed_secrets",
              store.number(),
              name,
              definition.settingsJson(),
              definition.sealedSecrets());
          if (before
              .filter(old -> old.settingsJson().equals(definition.settingsJson()))
              .isEmpty()) {
            startOver(sql, get(sql, name), definition);
          }
          SourceRow source = get(sql, name);
          store
              .subscriptions()
              .configure(sql, source, Subscriptions.Kind.DIGEST, definition.digestEvery());
          store
              .subscriptions()
              .configure(
                  sql,
                  source,
                  Subscriptions.Kind.PUBLISH,
                  definition.publishes() ? Duration.ZERO : null);
          return before.isEmpty();
        });
  }

  private void startOver(Handle sql, SourceRow source, Definition definition) {
    cancel(sql, source, "lane = 'SYNC'", "The source's settings were changed.");
    distrustItems(sql, source);
    Duration every = definition.every();
    if (every == null) {
      update(sql, source, "every_millis = null, next_sync_at = null");
    } else {
      update(
          sql,
          source,
          "every_millis = ?, next_sync_at = ?",
          every.toMillis(),
          System.currentTimeMillis());
    }
    if (definition.notifies()) {
      update(sql, source, "notified = coalesce(notified, ?)", store.changes().latest(sql));
    } else {
      update(
          sql,
          source,
          "notified = null, notify_through = null, notify_failures = 0, notify_error = null");
    }
  }

  /**
   * Makes the next sync submit every item again, by marking each as pending on task 0, which does
   * not exist.
   */
  private static void distrustItems(Handle sql, SourceRow source) {
    sql.execute(
        "update source_items set pending_task = 0, seen_job = null where source = ?",
        source.number());
    update(sql, source, "note_json = null");
  }

  /** Deletes a source and cancels its work. Returns how many documents went with it. */
  public int delete(String name, boolean withDocuments) {
    return store.write(
        sql -> {
          SourceRow source = get(sql, name);
          cancel(
              sql,
              source,
              "job in (select job from jobs where tenant = :tenant and kind in ('SYNC', 'EVENT'))"
                  + " and lane <> 'EXTRACT'",
              "The source was deleted.");
          sql.execute("delete from sources where source = ?", source.number());
          return withDocuments
              ? store.documents().deleteRange(sql, IdRange.startingWith(source.prefix()))
              : 0;
        });
  }

  private void cancel(Handle sql, SourceRow source, String condition, String reason) {
    IdRange range = IdRange.startingWith(source.prefix());
    store
        .jobs()
        .abandon(
            sql,
            "tenant = :tenant and document_id >= :from and document_id < :to and " + condition,
            Map.of("tenant", store.number(), "from", range.from(), "to", range.to()),
            reason);
  }

  /**
   * Queues a sync, unless one is waiting already, and returns its job's id. One that is running may
   * have passed the page that the caller has just edited, so it does not count.
   *
   * @param full whether to fetch also what looks unchanged
   */
  public String startSync(String name, boolean full) {
    return store.write(
        sql -> {
          SourceRow source = get(sql, name);
          if (full) {
            distrustItems(sql, source);
          }
          update(sql, source, "job_scheduled = 0");
          return syncJob(sql, source, "state = 'QUEUED'").orElseGet(() -> queueSync(sql, source));
        });
  }

  /** Queues the sync that the schedule asks for, unless another node has. Says whether it did. */
  boolean startIfDue(Handle sql, String name, long now) {
    int due =
        sql.execute(
            "update sources set next_sync_at = ? + every_millis"
                + " where tenant = ? and name = ? and next_sync_at <= ?",
            now,
            store.number(),
            name,
            now);
    if (due == 0) {
      return false;
    }
    SourceRow source = get(sql, name);
    if (syncJob(sql, source, Jobs.OPEN).isPresent()) {
      return false;
    }
    thinScheduledJob(sql, source);
    queueSync(sql, source);
    update(sql, source, "job_scheduled = 1");
    return true;
  }

  /**
   * Deletes the "unchanged" results of the previous scheduled sync, and its job if nothing else is
   * left. A large site on a short schedule would otherwise leave millions of rows.
   */
  private static void thinScheduledJob(Handle sql, SourceRow source) {
    String job = "(select job from sources where source = ? and job_scheduled = 1)";
    sql.execute(
        "delete from tasks where lane = 'SYNC' and outcome = 'UNCHANGED' and job = " + job,
        source.number());
    sql.execute(
        "delete from jobs where not exists (select 1 from tasks t where t.job = jobs.job"
            + " and (t.outcome is not null or t.state <> 'DONE')) and job = "
            + job,
        source.number());
  }

  private Optional<String> syncJob(Handle sql, SourceRow source, String condition) {
    return sql.select(
            "select id from jobs where job in (select job from tasks"
                + " where tenant = ? and document_key = ? and lane = 'SYNC' and "
                + condition
                + ") order by job desc limit 1",
            store.number(),
            Documents.keyOf(source.prefix()))
        .mapTo(String.class)
        .findOne();
  }

  private String queueSync(Handle sql, SourceRow source) {
    String id = Jobs.newId();
    sql.execute(
        "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes)"
            + " values (?, ?, ?, ?, 'SYNC', 'QUEUED', 0)",
        insertJob(sql, source, id, Job.Kind.SYNC),
        store.number(),
        Documents.keyOf(source.prefix()),
        source.prefix());
    return id;
  }

  /** Adds a job, which becomes the source's latest. */
  long insertJob(Handle sql, SourceRow source, String id, Job.Kind kind) {
    long job = store.jobs().insertJob(sql, id, kind);
    update(sql, source, "job = ?", job);
    return job;
  }

  /** Adds to a job a result that needed no work of the pipeline. */
  void addResult(Handle sql, long job, Job.Result result) {
    sql.execute(
        "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes, outcome,"
            + " warnings_json, error, error_code) values (?, ?, ?, ?, 'SYNC', 'DONE', 0, ?, ?, ?, ?)",
        job,
        store.number(),
        Documents.keyOf(result.documentId()),
        result.documentId(),
        result.status().name(),
        Json.write(result.warnings()),
        result.error(),
        result.code());
  }

  /** Deletes a document, and notes that in the job if there was one to delete. */
  void deleteDocument(Handle sql, long job, String documentId) {
    if (store.documents().deleteRange(sql, IdRange.only(documentId)) > 0) {
      addResult(sql, job, new Job.Result(documentId, Job.Outcome.DELETED, List.of(), null, null));
    }
  }

  /** Notes that the pipeline has stored what a sync handed in with this task. */
  static void confirm(Handle sql, Task task) {
    sql.execute(
        "update source_items set pending_task = null where pending_task = ?", task.number());
  }

  static void update(Handle sql, SourceRow source, String assignments, Object... values) {
    Object[] arguments = Arrays.copyOf(values, values.length + 1);
    arguments[values.length] = source.number();
    sql.execute("update sources set " + assignments + " where source = ?", arguments);
  }
}
