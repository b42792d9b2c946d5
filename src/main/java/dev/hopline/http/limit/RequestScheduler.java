package dev.hopline.http.limit;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Threads;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Runs the slow part of each request within the concurrency limits of its workload's {@link
 * Bulkhead}. A queued request holds no thread.
 */
@Internal
public final class RequestScheduler implements AutoCloseable {
  /**
   * A request that has queued this long is refused when its turn comes, since its caller has
   * probably given up.
   */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  /** The deferred part of a request, with the workload and tenant that it counts against. */
  public record Work(Workload workload, String tenantUid, Runnable rest) {}

  private final Map<Workload, Bulkhead> bulkheads = new EnumMap<>(Workload.class);
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("queued"));

  private volatile boolean stopping;

  public RequestScheduler() {
    Arrays.stream(Workload.values())
        .forEach(workload -> bulkheads.put(workload, new Bulkhead(workload)));
  }

  /** The most threads that scheduled work can take. */
  public static int capacity() {
    return Arrays.stream(Workload.values()).mapToInt(Bulkhead::capacity).sum();
  }

  /**
   * Runs the work in this thread if a slot is free. Otherwise it returns at once, and the request
   * stays open until another thread has run it. {@code finish} must run the work that it is given
   * and handle its failures.
   */
  public void run(Context context, Work work, long bodyBytes, Consumer<Runnable> finish) {
    Bulkhead bulkhead = requireNonNull(bulkheads.get(work.workload()));
    CompletableFuture<Void> admitted = new CompletableFuture<>();
    Instant deadline = Instant.now().plus(LONGEST_WAIT);
    Consumer<Runnable> admit =
        rest -> {
          try {
            finish.accept(rest);
          } finally {
            bulkhead.leave(work.tenantUid());
          }
        };
    if (bulkhead.enter(work.tenantUid(), bodyBytes, () -> admitted.complete(null))) {
      admit.accept(work.rest());
    } else {
      context.future(
          () ->
              admitted.thenRunAsync(
                  () -> admit.accept(() -> resume(work, deadline)), this::execute));
    }
  }

  private void execute(Runnable task) {
    if (stopping) {
      task.run();
    } else {
      threads.execute(task);
    }
  }

  private void resume(Work work, Instant deadline) {
    if (stopping || Instant.now().isAfter(deadline)) {
      String reason =
          stopping
              ? "The server is stopping."
              : "The request waited too long behind the tenant's others.";
      throw new RetryLaterException(
          Problem.UNAVAILABLE, reason + " Try again.", Duration.ofSeconds(5));
    }
    work.rest().run();
  }

  /**
   * Answers all queued requests with a 503. Call it at shutdown, while their connections are still
   * open.
   */
  public void refuseQueued() {
    stopping = true;
    bulkheads.values().forEach(bulkhead -> bulkhead.admitAll().forEach(Runnable::run));
  }

  @Override
  public void close() {
    Threads.stop(threads);
  }
}
