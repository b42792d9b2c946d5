package dev.hopline.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Page;
import dev.hopline.core.Usage;
import dev.hopline.http.Route.Access;
import dev.hopline.http.limit.JobWaitLimit;
import dev.hopline.index.VectorIndex;
import dev.hopline.ingest.Ingestion;
import dev.hopline.store.Job;
import dev.hopline.store.Jobs;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Routes that list, retry and cancel jobs, and the reply shared by all routes that start a job. */
@Internal
public final class JobRoutes {
  private record Shown(@JsonUnwrapped Job job, @Nullable String blockedBy) {}

  private final Ingestion ingestion;
  private final Usage noUsage;
  private final VectorIndex vectors;
  private final JobWaitLimit waiters = new JobWaitLimit();

  public JobRoutes(Ingestion ingestion, VectorIndex vectors) {
    this(ingestion, vectors, Usage.NONE);
  }

  /**
   * {@code noUsage} is a zero usage that is added to each job's. It has a cost of 0 if prices are
   * configured, so that replies then always have a cost field.
   */
  public JobRoutes(Ingestion ingestion, VectorIndex vectors, Usage noUsage) {
    this.noUsage = noUsage;
    this.ingestion = ingestion;
    this.vectors = vectors;
  }

  public List<Route> routes() {
    String job = Route.TENANT + "/jobs/{job}";
    return List.of(
        Route.get(Route.TENANT + "/jobs", Access.READ, this::list)
            .narrowing()
            .paged()
            .taking("results"),
        Route.get(job, Access.READ, this::get).narrowing().taking("results"),
        Route.post(job + "/retry", Access.WRITE, this::retry).narrowing().taking("wait"),
        Route.delete(job, Access.WRITE, this::cancel).narrowing(),
        Route.post(Route.TENANT + "/reindex", Access.ADMIN, this::reindex).taking("wait"));
  }

  private void list(Call call) {
    Page<Job> jobs =
        call.tenant()
            .jobs()
            .list(call.numericCursor(Long.MAX_VALUE), call.limit(), wantsResults(call));
    call.replyAsStream(200, Call.withOpaqueCursor(jobs.map(job -> shown(call, job))));
  }

  private void get(Call call) {
    Jobs jobs = call.tenant().jobs();
    String id = call.path("job");
    call.replyAsStream(
        200, shown(call, wantsResults(call) ? jobs.get(id) : jobs.getWithoutResults(id)));
  }

  private Shown shown(Call call, Job job) {
    Optional<String> blockedBy =
        job.done() < job.total() ? ingestion.blockedBy(call.tenant(), job.id()) : Optional.empty();
    Job withCost =
        new Job(
            job.id(),
            job.kind(),
            job.status(),
            job.total(),
            job.done(),
            job.results(),
            job.warnings(),
            job.usage().plus(noUsage),
            job.createdAt());
    return new Shown(withCost, blockedBy.orElse(null));
  }

  private static boolean wantsResults(Call call) {
    return call.query("results") == null || call.flag("results");
  }

  private void retry(Call call) {
    start(
        call,
        () -> {
          ingestion.retry(call.tenant(), call.path("job"));
          return call.path("job");
        });
  }

  private void cancel(Call call) {
    ingestion.cancel(call.tenant(), call.path("job"));
    get(call);
  }

  private void reindex(Call call) {
    start(
        call,
        () -> {
          String job = ingestion.reindex(call.tenant());
          if (call.flag("wait") && ingestion.await(call.tenant(), job)) {
            vectors.awaitCurrent(call.tenant());
          }
          return job;
        });
  }

  /** Starts a job and answers 202, or with {@code wait=true} 200 once it has finished. */
  Job start(Call call, Supplier<String> accept) {
    if (!call.flag("wait")) {
      return reply(call, accept.get(), false);
    }
    waiters.enter(call.tenant().tenant());
    return awaitAndLeave(call, accept);
  }

  /**
   * Replies for a job that is already accepted. If too many requests are waiting, it answers 202
   * instead of failing.
   */
  Job follow(Call call, String id) {
    return call.flag("wait") && waiters.tryEnter(call.tenant().tenant())
        ? awaitAndLeave(call, () -> id)
        : reply(call, id, false);
  }

  /**
   * Waits for the job and returns it. Empty without {@code wait=true}, if too many requests are
   * waiting, or if the wait ends before the job does.
   */
  Optional<Job> awaitIfAsked(Call call, String id) {
    if (!call.flag("wait") || !waiters.tryEnter(call.tenant().tenant())) {
      return Optional.empty();
    }
    try {
      return ingestion.await(call.tenant(), id)
          ? Optional.of(call.tenant().jobs().get(id))
          : Optional.empty();
    } finally {
      waiters.leave(call.tenant().tenant());
    }
  }

  private Job awaitAndLeave(Call call, Supplier<String> accept) {
    try {
      String id = accept.get();
      return reply(call, id, ingestion.await(call.tenant(), id));
    } finally {
      waiters.leave(call.tenant().tenant());
    }
  }

  private Job reply(Call call, String id, boolean finished) {
    Job job = call.tenant().jobs().get(id);
    call.context().header("Location", "/v1/tenants/" + call.tenant().tenant().id() + "/jobs/" + id);
    if (job.done() > Limits.BATCH_DOCUMENTS) {
      call.replyAsStream(finished ? 200 : 202, shown(call, job));
    } else {
      // A short reply is buffered, so that the handler can still replace it with an error.
      call.reply(finished ? 200 : 202, shown(call, job));
    }
    return job;
  }
}
