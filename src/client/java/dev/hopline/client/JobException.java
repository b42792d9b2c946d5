package dev.hopline.client;

import dev.hopline.client.model.Job;
import java.util.List;

/** A job that was waited for failed, was cancelled, or is still unfinished. */
public final class JobException extends HoplineClientException {
  private static final long serialVersionUID = 1;

  private final transient Job job;

  JobException(Job job) {
    super(describe(job), null);
    this.job = job;
  }

  private static String describe(Job job) {
    if (job.blockedBy() != null) {
      return "The job " + job.id() + " is accepted, but waits. " + job.blockedBy();
    }
    if (!job.hasEnded()) {
      return "The job "
          + job.id()
          + " has not ended in time, and goes on: "
          + job.done()
          + " of "
          + job.total()
          + " documents are done.";
    }
    List<Job.Result> failures = job.failures();
    if (failures.isEmpty()) {
      return "The job "
          + job.id()
          + " ended as "
          + Json.nameOf(job.status())
          + ". "
          + String.join(" ", job.warnings());
    }
    Job.Result first = failures.get(0);
    return failures.size()
        + " of "
        + job.total()
        + " documents failed. "
        + first.documentId()
        + ": "
        + first.error();
  }

  /** The job as it was last seen. Its documents that did not fail are stored. */
  public Job job() {
    return job;
  }
}
