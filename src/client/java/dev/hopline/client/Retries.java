package dev.hopline.client;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Decides, for one call, whether and when it is tried again. */
final class Retries {
  private static final long FIRST_BACKOFF_MILLIS = 250;
  private static final int MOST_DOUBLINGS = 5;

  /** Keeps a {@code Retry-After} of 0 from becoming a busy loop. */
  private static final Duration SHORTEST_WAIT = Duration.ofMillis(100);

  /**
   * How hard to try.
   *
   * @param attempts how often to try again after failures that name no time
   * @param patience how long to wait in all where the server sends {@code Retry-After}
   */
  record Policy(int attempts, Duration patience) {}

  private final Policy policy;
  private final Request.Effect effect;
  private int attempts;
  private Duration waited = Duration.ZERO;

  Retries(Policy policy, Request.Effect effect) {
    this.policy = policy;
    this.effect = effect;
  }

  /** How long to wait before the next attempt; empty if there is to be none. */
  Optional<Duration> pauseAfter(HoplineClientException failure) {
    if (!isSafeToRepeat(failure)) {
      return Optional.empty();
    }
    if (failure instanceof ApiException refusal && refusal.retryAfter().isPresent()) {
      Duration pause = Collections.max(List.of(SHORTEST_WAIT, refusal.retryAfter().get()));
      waited = waited.plus(pause);
      return waited.compareTo(policy.patience()) <= 0 ? Optional.of(pause) : Optional.empty();
    }
    if (attempts == policy.attempts()) {
      return Optional.empty();
    }
    long backoff = FIRST_BACKOFF_MILLIS << Math.min(attempts++, MOST_DOUBLINGS);
    return Optional.of(
        Duration.ofMillis(ThreadLocalRandom.current().nextLong(backoff / 2, backoff)));
  }

  private boolean isSafeToRepeat(HoplineClientException failure) {
    if (failure instanceof ApiException refusal) {
      return refusal.wasPutOff()
          || (refusal.status() == 503 && effect != Request.Effect.WRITES)
          || (isFromGateway(refusal) && effect == Request.Effect.NONE);
    }
    return failure instanceof ConnectionException lost
        && (lost.reason() == ConnectionException.Reason.UNREACHABLE
            || (lost.reason() == ConnectionException.Reason.BROKEN
                && effect == Request.Effect.NONE));
  }

  /** Hopline's own 502 has a code, and comes after it has retried the model itself. */
  private static boolean isFromGateway(ApiException refusal) {
    return (refusal.status() == 502 || refusal.status() == 504) && refusal.code().isEmpty();
  }

  /** Reads a {@code Retry-After} header, which holds seconds or a date. */
  static Optional<Duration> parseRetryAfter(String header) {
    if (header.matches("\\d{1,9}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(header)));
    }
    try {
      Instant until = DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from);
      return Optional.of(Duration.between(Instant.now(), until));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  static void sleep(Duration pause) {
    try {
      Thread.sleep(pause.toMillis());
    } catch (InterruptedException e) {
      throw ConnectionException.interrupted(e);
    }
  }
}
