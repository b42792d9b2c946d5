package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Threads;
import dev.hopline.store.Documents;
import dev.hopline.store.OutdatedDocuments.Renewal;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A background backfill that runs the current extraction rules over the stored text of outdated
 * documents. It calls no model.
 *
 * <p>One thread takes the tenants in turn, a batch at a time. Each batch is saved by itself, so a
 * restart goes on where it stopped. Several nodes may read the same batch; only one writes it.
 */
@Internal
public final class CatchUp implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CatchUp.class);
  private static final Duration POLL = Duration.ofSeconds(30);
  private static final int BATCH_DOCUMENTS = 64;
  private static final int BATCH_CHARS = 256 << 10;

  private final Store store;
  private final RevisionBuilder builder;
  private final RightOfWay rightOfWay;
  private final Consumer<TenantStore> onPublished;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.named("catch-up"));

  public CatchUp(
      Store store,
      RevisionBuilder builder,
      RightOfWay rightOfWay,
      Consumer<TenantStore> onPublished) {
    this.store = store;
    this.builder = builder;
    this.rightOfWay = rightOfWay;
    this.onPublished = onPublished;
  }

  public void start() {
    Threads.repeat(thread, POLL, "Updating the graph of stored documents", this::run);
  }

  /** Looks at a tenant now, rather than at the next poll. */
  public void wake(TenantStore tenant) {
    if (!thread.isShutdown() && !tenant.outdatedDocuments().next(1).isEmpty()) {
      thread.execute(this::run);
    }
  }

  private void run() {
    Deque<TenantStore> waiting = new ArrayDeque<>(store.withOutdatedDocuments());
    if (!waiting.isEmpty()) {
      LOG.info("Updating the graph of stored documents in the background. Search goes on.");
    }
    while (!waiting.isEmpty() && !thread.isShutdown()) {
      TenantStore tenant = waiting.remove();
      if (renewBatch(tenant)) {
        waiting.add(tenant);
      } else {
        LOG.info("The graph of tenant {} is up to date.", tenant.tenant().id());
      }
    }
  }

  /** Updates one batch of the tenant's documents, and says whether any were outdated. */
  private boolean renewBatch(TenantStore tenant) {
    List<String> ids = tenant.outdatedDocuments().next(BATCH_DOCUMENTS);
    List<Renewal> batch = new ArrayList<>();
    long characters = 0;
    for (int i = 0; i < ids.size() && characters < BATCH_CHARS; i++) {
      rightOfWay.giveWay();
      Optional<Documents.WithText> stored = tenant.documents().findWithText(ids.get(i));
      if (stored.isPresent()) {
        characters += stored.get().markdown().length();
        batch.add(renewalOf(tenant, stored.get()));
      }
    }
    if (!batch.isEmpty()) {
      tenant.outdatedDocuments().renew(batch);
      onPublished.accept(tenant);
    }
    return !ids.isEmpty();
  }

  private Renewal renewalOf(TenantStore tenant, Documents.WithText stored) {
    try {
      return new Renewal(stored.document(), builder.build(RevisionBuilder.Input.of(stored)));
    } catch (RuntimeException | VirtualMachineError e) {
      if (thread.isShutdown()) {
        throw e;
      }
      // One document must not hold up the rest, and a reindex tries it again.
      LOG.warn(
          "Document {} of tenant {} keeps its earlier facts. {}",
          stored.document().info().id(),
          tenant.tenant().id(),
          Failures.ofDocument(e).detail());
      return new Renewal(stored.document(), null);
    }
  }

  @Override
  public void close() {
    Threads.stop(thread);
  }
}
