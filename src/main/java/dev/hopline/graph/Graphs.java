package dev.hopline.graph;

import static java.util.Objects.requireNonNullElseGet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.Scope;
import dev.hopline.index.Indexes;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantLimit;
import dev.hopline.store.TenantStore;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The entry point for graph reads. It limits how many run at once, and caches statistics, entity
 * lists and communities.
 *
 * <p>Safe to share between threads. A caller over a limit blocks, and cannot be interrupted while
 * it waits. A cache key holds the tenant's version and the scope, so a write makes earlier entries
 * unreachable; they stay in memory until they are evicted.
 */
@Internal
public final class Graphs {
  /** Passes over a whole graph take memory and a connection, so only a few run at once. */
  private static final int WHOLE_PASSES_AT_ONCE = 2;

  /** One tenant's concurrent reads may take half of the connection pool for graph reads. */
  private static final int READS_A_TENANT = 3;

  private static final int CACHED = 64;

  private record Key(
      String tenantUid, long logSeq, long rulesSeq, boolean automatic, String scopeDigest) {}

  private final Indexes indexes;
  private final Resolutions resolutions;
  private final Semaphore wholePasses = new Semaphore(WHOLE_PASSES_AT_ONCE, true);
  private final TenantLimit passesOfATenant = new TenantLimit(1);
  private final TenantLimit readsOfATenant = new TenantLimit(READS_A_TENANT);
  private final Cache<Key, GraphStats> stats = cache();
  private final Cache<Key, List<EntityView>> entities = cache();
  private final Cache<Key, List<Community>> communities = cache();

  public Graphs(Indexes indexes, Resolutions resolutions) {
    this.indexes = indexes;
    this.resolutions = resolutions;
  }

  private static <V> Cache<Key, V> cache() {
    return Caffeine.newBuilder().maximumSize(CACHED).softValues().build();
  }

  /**
   * Runs a function on the tenant's graph, holding an index snapshot and a database connection
   * until it returns. If the index fails, the function may be run a second time.
   */
  public <T> T read(TenantStore tenant, Scope scope, Function<Graph, T> question) {
    Resolution resolution = resolutions.of(tenant);
    return indexes.read(
        tenant,
        scope,
        snapshot ->
            readsOfATenant.run(
                tenant,
                () ->
                    tenant.readGraph(
                        scope, reader -> question.apply(new Graph(reader, snapshot, resolution)))));
  }

  public GraphStats stats(TenantStore tenant, Scope scope) {
    return cached(stats, tenant, scope, Graph::stats);
  }

  /** Every entity, most mentioned first. */
  public List<EntityView> entities(TenantStore tenant, Scope scope) {
    return cached(entities, tenant, scope, Graph::allEntities);
  }

  /** Largest first. */
  public List<Community> communities(TenantStore tenant, Scope scope) {
    return cached(communities, tenant, scope, Graph::communities);
  }

  public void export(TenantStore tenant, Scope scope, ExportFormat format, OutputStream out) {
    AtomicBoolean started = new AtomicBoolean();
    Function<Graph, GraphWriter> writeOnce =
        graph -> {
          // A read is repeated after an error of the index, which would append a second export.
          if (started.getAndSet(true)) {
            throw new HoplineException(
                Problem.UNAVAILABLE,
                "The tenant's index failed during the export. Ask for it again.");
          }
          return graph.export(format.writerTo(out));
        };
    inTurn(tenant, () -> read(tenant, scope, writeOnce));
  }

  private <V> V cached(
      Cache<Key, V> cache, TenantStore store, Scope scope, Function<Graph, V> compute) {
    Tenant tenant = store.tenant();
    Key key =
        new Key(
            tenant.uid(),
            tenant.logSeq(),
            tenant.rulesSeq(),
            tenant.settings().entityResolution(),
            store.scope().and(scope).digest());
    V known = cache.getIfPresent(key);
    // Computing inside the cache would hold a lock that other tenants' keys may share.
    return known != null
        ? known
        : inTurn(
            store,
            () -> {
              V value =
                  requireNonNullElseGet(cache.getIfPresent(key), () -> read(store, scope, compute));
              cache.put(key, value);
              return value;
            });
  }

  private <T> T inTurn(TenantStore tenant, Supplier<T> pass) {
    return passesOfATenant.run(tenant, () -> TenantLimit.withPermit(wholePasses, pass));
  }

  /** Drops what is cached for a deleted tenant. */
  public void forget(Tenant tenant) {
    List.of(stats, entities, communities)
        .forEach(
            cache -> cache.asMap().keySet().removeIf(key -> key.tenantUid().equals(tenant.uid())));
  }
}
