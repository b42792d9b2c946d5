package dev.hopline.client;

import dev.hopline.client.model.Job;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The writes that the server has accepted for a tenant in the last 30 days. */
public final class Jobs {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(20);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

  private final Session session;
  private final String path;

  Jobs(Session session, String tenantPath) {
    this.session = session;
    this.path = tenantPath + "/jobs";
  }

  /** Fetches a job with its results so far. */
  public Job get(String id) {
    return session.send(Request.get(path + Request.segment(id)), Job.class);
  }

  /** The jobs, newest first and without their results. */
  public Stream<Job> list() {
    return session.list(Request.get(path).parameter("results", false), Job.class);
  }

  /**
   * Waits until the job has succeeded.
   *
   * @throws JobException if it fails, is cancelled or blocked, or outlasts the client's {@code
   *     jobTimeout}
   */
  public Job await(String id) {
    Request poll = Request.get(path + Request.segment(id)).parameter("results", false);
    Instant deadline = Instant.now().plus(session.jobTimeout());
    Duration pause = FIRST_PAUSE;
    while (isUnderWay(session.send(poll, Job.class)) && Instant.now().isBefore(deadline)) {
      Retries.sleep(pause);
      pause = Collections.min(List.of(LONGEST_PAUSE, pause.plus(pause.dividedBy(2))));
    }
    Job job = get(id);
    if (job.status() != Job.Status.SUCCEEDED) {
      throw new JobException(job);
    }
    return job;
  }

  private static boolean isUnderWay(Job job) {
    return !job.hasEnded() && job.blockedBy() == null;
  }

  /** Queues the documents that failed again. It does not wait. */
  public Job retry(String id) {
    return session.send(Request.of("POST", path + Request.segment(id) + "/retry"), Job.class);
  }

  /** Cancels what is left of a job. */
  public Job cancel(String id) {
    return session.send(Request.of("DELETE", path + Request.segment(id)), Job.class);
  }
}
