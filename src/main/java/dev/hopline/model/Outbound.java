package dev.hopline.model;

import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A concurrency limit and retry policy for calls to an external service, with an overall deadline,
 * jittered backoff and {@code Retry-After}. Only {@link UpstreamException.Kind#PASSING} failures
 * are retried. Safe to share between threads.
 *
 * <p>The limit belongs to the instance, and a call keeps its slot between attempts. Model services,
 * Pinecone and {@code Fetcher.fetch} use this class; model downloads and webhook deliveries have
 * retries of their own.
 */
@Internal
public final class Outbound {
  private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(10);

  /**
   * The limits of a call.
   *
   * @param deadline covers all attempts and the waits between them
   * @param queueIsFree whether the deadline starts only once the call has a slot. If so, throttled
   *     attempts also do not count while enough time is left
   */
  public record Policy(
      int concurrency,
      Duration deadline,
      boolean queueIsFree,
      int attempts,
      Duration firstBackoff) {
    /** For background work, which can afford to wait out throttling. */
    public static Policy patient(int concurrency, Duration deadline) {
      return new Policy(concurrency, deadline, true, 5, Duration.ofMillis(250));
    }

    /** For a caller who is waiting. */
    public static Policy prompt(int concurrency, Duration deadline) {
      return new Policy(concurrency, deadline, false, 3, Duration.ofMillis(100));
    }
  }

  private final Policy policy;
  private final ServiceHealth health;
  private final Semaphore slots;

  public Outbound(Policy policy, ServiceHealth health) {
    this.policy = policy;
    this.health = health;
    this.slots = new Semaphore(policy.concurrency(), true);
  }

  /** Calls {@code attempt} with the time that it has left, until it succeeds or must give up. */
  public <T> T call(Function<Duration, T> attempt) {
    long asked = System.nanoTime();
    acquireSlot();
    long deadline =
        (policy.queueIsFree() ? System.nanoTime() : asked) + policy.deadline().toNanos();
    try {
      AtomicInteger faults = new AtomicInteger();
      T result =
          Failsafe.with(this.<T>retries(deadline, faults))
              .get(() -> counting(faults, attempt, left(deadline)));
      health.succeeded();
      return result;
    } catch (UpstreamException e) {
      health.failed(e);
      throw e;
    } catch (FailsafeException e) {
      throw e.getCause() instanceof InterruptedException ? Threads.interrupted() : e;
    } finally {
      slots.release();
    }
  }

  /**
   * Makes one attempt and counts its failure. For background work a throttled attempt is not
   * counted, since a limit by the minute would outlast all attempts.
   */
  private <T> T counting(AtomicInteger faults, Function<Duration, T> attempt, Duration left) {
    try {
      return attempt.apply(left);
    } catch (UpstreamException e) {
      boolean waitedOut =
          e.refusal() == UpstreamException.Refusal.THROTTLED
              && policy.queueIsFree()
              && left.compareTo(LONGEST_BACKOFF.multipliedBy(2)) > 0;
      if (!waitedOut) {
        faults.incrementAndGet();
      }
      throw e;
    }
  }

  private void acquireSlot() {
    try {
      if (policy.queueIsFree()) {
        slots.acquire();
      } else if (!slots.tryAcquire(policy.deadline().toNanos(), TimeUnit.NANOSECONDS)) {
        throw new UpstreamException(
            UpstreamException.Kind.PASSING,
            "Too many calls are waiting for the " + health.service() + ".");
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }

  private <T> RetryPolicy<T> retries(long deadline, AtomicInteger faults) {
    return RetryPolicy.<T>builder()
        .handleIf(
            (Throwable failure) ->
                isWorthRetrying(failure, deadline) && faults.get() < policy.attempts())
        .withMaxAttempts(-1)
        .withDelayFn(context -> delay(context.getLastException(), context.getAttemptCount()))
        .build();
  }

  private boolean isWorthRetrying(Throwable failure, long deadline) {
    return failure instanceof UpstreamException upstream
        && upstream.kind() == UpstreamException.Kind.PASSING
        && requireNonNullElse(upstream.retryAfter(), policy.firstBackoff())
                .compareTo(left(deadline))
            < 0;
  }

  /** Jitter only ever adds, so that a {@code Retry-After} is waited out in full. */
  private Duration delay(Throwable failure, int attemptsMade) {
    int doublings = Math.min(attemptsMade - 1, Short.SIZE);
    long backoff =
        Math.min(LONGEST_BACKOFF.toMillis(), policy.firstBackoff().toMillis() << doublings);
    Duration asked = failure instanceof UpstreamException upstream ? upstream.retryAfter() : null;
    Duration least = asked != null ? asked : Duration.ofMillis(backoff / 2);
    return least.plusMillis(1 + ThreadLocalRandom.current().nextLong(backoff / 2 + 1));
  }

  static Duration left(long deadline) {
    return Duration.ofMillis(Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
  }

  /** Reads a {@code Retry-After} header, which holds seconds or a date. */
  public static @Nullable Duration parseRetryAfter(@Nullable String header) {
    if (header == null) {
      return null;
    }
    if (header.matches("\\d{1,9}(\\.\\d+)?")) {
      return Duration.ofMillis((long) (Double.parseDouble(header) * 1000));
    }
    try {
      Instant until = DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from);
      Duration wait = Duration.between(Instant.now(), until);
      return wait.isNegative() ? Duration.ZERO : wait;
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
