package dev.hopline.app;

import dev.hopline.core.Threads;
import dev.hopline.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/** Periodic clean-up: finishes interrupted deletions of tenants, and trims the change logs. */
final class Maintenance implements AutoCloseable {
  private static final Duration KEEP_DELETIONS = Duration.ofDays(30);

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("housekeeping"));

  Maintenance(Store store) {
    Threads.repeat(timer, Duration.ofMinutes(1), "Erasing deleted tenants", store::resumeDeletions);
    Threads.repeat(
        timer,
        Duration.ofHours(1),
        "Trimming change logs",
        () -> store.trimChangeLogs(Instant.now().minus(KEEP_DELETIONS)));
  }

  @Override
  public void close() {
    Threads.stop(timer);
  }
}
