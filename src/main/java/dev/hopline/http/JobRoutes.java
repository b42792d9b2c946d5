package dev.hopline.http;

import dev.hopline.core.Limits;
import dev.hopline.core.Page;
import dev.hopline.http.Route.Access;
import dev.hopline.index.VectorIndex;
import dev.hopline.ingest.Ingestion;
import dev.hopline.store.Job;
import dev.hopline.store.Jobs;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Jobs, and the reply that every write gives. */
public final class JobRoutes {
  private final Ingestion ingestion;
  private final VectorIndex vectors;
  private final Waiters waiters = new Waiters();

  public JobRoutes(Ingestion ingestion, VectorIndex vectors) {
    this.ingestion = ingestion;
    this.vectors = vectors;
  }

  public List<Route> routes() {
    String job = Route.TENANT + "/jobs/{job}";
    return List.of(
        Route.get(Route.TENANT + "/jobs", Access.READ, JobRoutes::list)
            .narrowing()
            .paged()
            .taking("results"),
        Route.get(job, Access.READ, JobRoutes::get).narrowing().taking("results"),
        Route.post(job + "/retry", Access.WRITE, this::retry).narrowing().taking("wait"),
        Route.delete(job, Access.WRITE, this::cancel).narrowing(),
        Route.post(Route.TENANT + "/reindex", Access.ADMIN, this::reindex).taking("wait"));
  }

  private static void list(Call call) {
    Page<Job> jobs =
        call.tenant()
            .jobs()
            .list(call.numericCursor(Long.MAX_VALUE), call.limit(), wantsResults(call));
    call.replyAsStream(200, Call.withOpaqueCursor(jobs));
  }

  private static void get(Call call) {
    Jobs jobs = call.tenant().jobs();
    String id = call.path("job");
    call.replyAsStream(200, wantsResults(call) ? jobs.get(id) : jobs.getWithoutResults(id));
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

  /** Answers for a job that is accepted already: where there is no room to wait, with a 202. */
  Job follow(Call call, String id) {
    return call.flag("wait") && waiters.tryEnter(call.tenant().tenant())
        ? awaitAndLeave(call, () -> id)
        : reply(call, id, false);
  }

  /** With {@code wait=true} and room to wait, the job once it has finished. */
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

  private static Job reply(Call call, String id, boolean finished) {
    Job job = call.tenant().jobs().get(id);
    call.context().header("Location", "/v1/tenants/" + call.tenant().tenant().id() + "/jobs/" + id);
    if (job.done() > Limits.BATCH_DOCUMENTS) {
      call.replyAsStream(finished ? 200 : 202, job);
    } else {
      // The caller may still turn the reply into an error.
      call.reply(finished ? 200 : 202, job);
    }
    return job;
  }
}
