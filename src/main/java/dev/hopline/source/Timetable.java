package dev.hopline.source;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.ingest.Signal;
import dev.hopline.store.SourceUpkeep;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/**
 * The scheduler for sources: starts the syncs and notifications that are due, and purges old change
 * history and event records. It runs on one thread; the schedule itself is in the database.
 */
@Internal
public final class Timetable implements AutoCloseable {
  private static final Duration TICK = Duration.ofSeconds(1);

  /**
   * How long events are remembered for deduplication, which is longer than a sender keeps retrying
   * one.
   */
  private static final Duration KEEP_EVENTS = Duration.ofDays(7);

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.named("sources"));

  public void start(SourceUpkeep upkeep, Notifier notifier, Signal progress, Duration keepChanges) {
    Threads.repeat(
        thread,
        TICK,
        "Starting scheduled syncs",
        () -> {
          if (upkeep.startDueSyncs(Instant.now()) > 0) {
            progress.raise();
          }
        });
    Threads.repeat(thread, TICK, "Sending notifications", () -> notifier.sendDue(upkeep));
    Threads.repeat(
        thread,
        Duration.ofHours(1),
        "Forgetting old changes",
        () -> {
          upkeep.forgetChangesBefore(Instant.now().minus(keepChanges));
          upkeep.forgetEventsBefore(Instant.now().minus(KEEP_EVENTS));
        });
  }

  @Override
  public void close() {
    Threads.awaitStop(thread);
  }
}
