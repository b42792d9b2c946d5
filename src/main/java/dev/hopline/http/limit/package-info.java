/**
 * Admission control, which keeps one tenant from using up a node. Read {@link
 * dev.hopline.http.limit.RequestScheduler} first: it limits how many slow requests of each {@link
 * dev.hopline.http.limit.Workload} run at once, and queues the rest without a thread. {@link
 * dev.hopline.http.limit.RateLimiter} limits requests a second, and {@link
 * dev.hopline.http.limit.JobWaitLimit} the requests that block until a job ends.
 *
 * <p>All counts are in memory, so each limit applies to one node. A request that is refused gets a
 * {@code Retry-After} header. All classes are safe to share between threads.
 */
@NullMarked
package dev.hopline.http.limit;

import org.jspecify.annotations.NullMarked;
