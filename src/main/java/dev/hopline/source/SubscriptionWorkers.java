package dev.hopline.source;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.Threads;
import dev.hopline.digest.Digester;
import dev.hopline.source.notion.NotionPublisher;
import dev.hopline.store.SourceUpkeep;
import dev.hopline.store.Subscription;
import dev.hopline.store.Subscriptions;
import dev.hopline.store.TaskQueue;
import dev.hopline.store.Tenant;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Background workers for subscriptions, which are a source's scheduled digests and its publishing
 * to Notion. They have their own threads, so neither holds up indexing. Each run holds a lease in
 * the database, and a failed one is retried with exponential backoff.
 */
@Internal
public final class SubscriptionWorkers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SubscriptionWorkers.class);
  private static final Duration TICK = Duration.ofMillis(500);
  private static final int RUNS_A_KIND = 8;
  private static final int RUNS_A_TENANT = 2;

  private final SourceUpkeep upkeep;
  private final Connectors connectors;
  private final Vault vault;
  private final DigestSender digests;
  private final Map<Subscription, Subscriptions.Kind> running = new ConcurrentHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Threads.named("subscription"));
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("subscriptions"));

  public SubscriptionWorkers(
      SourceUpkeep upkeep, Connectors connectors, Vault vault, Digester digester) {
    this.upkeep = upkeep;
    this.connectors = connectors;
    this.vault = vault;
    this.digests = new DigestSender(connectors.fetcher(), vault, digester);
  }

  public void start() {
    Threads.repeat(
        timer, TICK, "Starting digests", () -> startDue(Subscriptions.Kind.DIGEST, digests::run));
    Threads.repeat(
        timer,
        TICK,
        "Starting to publish",
        () -> startDue(Subscriptions.Kind.PUBLISH, this::publish));
    Threads.repeat(
        timer,
        TaskQueue.LEASE_TIME.dividedBy(6),
        "Renewing subscriptions",
        () -> running.keySet().forEach(Subscription::renew));
  }

  private void startDue(Subscriptions.Kind kind, Consumer<Subscription> work) {
    while (Collections.frequency(running.values(), kind) < RUNS_A_KIND) {
      Optional<Subscription> due =
          upkeep.claimSubscription(kind, tenant -> hasRoomFor(tenant, kind));
      if (due.isEmpty()) {
        return;
      }
      running.put(due.get(), kind);
      threads.execute(() -> runToItsEnd(due.get(), work));
    }
  }

  private boolean hasRoomFor(Tenant tenant, Subscriptions.Kind kind) {
    return running.entrySet().stream()
            .filter(
                run ->
                    run.getValue() == kind
                        && run.getKey().store().tenant().uid().equals(tenant.uid()))
            .count()
        < RUNS_A_TENANT;
  }

  private void runToItsEnd(Subscription run, Consumer<Subscription> work) {
    try {
      attempt(run, work);
    } catch (HoplineException e) {
      LOG.warn("A digest or publishing is put off until its lease runs out: {}", e.detail());
    } finally {
      running.remove(run);
    }
  }

  private static void attempt(Subscription run, Consumer<Subscription> work) {
    try {
      work.accept(run);
    } catch (CancellationException | RejectedExecutionException stopped) {
      // Clear the interrupt, or the write below could not get a database connection.
      Thread.interrupted();
      run.release();
    } catch (HoplineException e) {
      fail(run, e);
    } catch (RuntimeException | VirtualMachineError e) {
      LOG.error("A digest or publishing failed", e);
      fail(
          run,
          new HoplineException(
              Problem.INTERNAL_ERROR, "It failed unexpectedly. The server's log has the cause."));
    }
  }

  private static void fail(Subscription run, HoplineException failure) {
    run.fail(failure.detail(), Instant.now().plus(Notifier.waitAfter(run.failures(), failure)));
  }

  private void publish(Subscription run) {
    SourceSettings.Publish target = requireNonNull(SourceSettings.of(run.source()).publish());
    String token = requireNonNull(vault.open(run.store(), run.source()).publishing());
    new NotionPublisher(
            run, connectors.fetcher(), connectors.notionUrl(), token, target.databaseId())
        .run();
  }

  @Override
  public void close() {
    Threads.awaitStop(timer);
    Threads.stop(threads);
  }
}
