// Follows a job to its end.

const POLL_MILLIS = 500;

export const isRunning = (job) => job.status === 'queued' || job.status === 'running';

/** Reports each state of the job, and returns the last. */
export async function followJob(api, job, report) {
  report(job);
  while (isRunning(job)) {
    if (job.blockedBy) throw new Error(`The documents are accepted, but wait. ${job.blockedBy}`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
    try {
      job = await api.get(`jobs/${job.id}`);
    } catch (error) {
      if (error.status !== 429) throw error;
    }
    report(job);
  }
  return job;
}
