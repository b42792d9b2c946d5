package dev.hopline.index;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Scope;
import dev.hopline.core.TenantId;
import dev.hopline.core.Threads;
import dev.hopline.store.Store;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The registry and cache of all tenants' open indexes. It applies changes in the background so that
 * searches rarely wait for them, and rebuilds an index that is damaged. At {@link #MAX_OPEN} open
 * indexes it closes the least recently used; the limit is soft, because busy ones stay open.
 *
 * <p>Where nodes share a database, each updates only the indexes of tenants that it was recently
 * asked about. Safe to share between threads.
 */
@Internal
public final class Indexes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Indexes.class);
  static final int MAX_OPEN = 64;
  private static final long MAX_BUFFERED_BYTES = 64 << 20;
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration QUIET = Duration.ofSeconds(2);
  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final Duration SWEEP_EVERY = Duration.ofSeconds(30);

  private static final Duration POLL_EVERY = Duration.ofSeconds(2);
  private static final Duration KEEP_UNUSED_FILES = Duration.ofDays(7);

  private final long startedNanos = System.nanoTime();
  private final boolean sharedDatabase;
  private final IndexThreads threads;
  private final Cache<String, TenantId> askedAbout =
      Caffeine.newBuilder().expireAfterWrite(IDLE).build();
  private final Path root;
  private final VectorLayout layout;
  private final Store store;
  private final ExecutorService builder;

  private final Map<String, IndexHolder> holders = new ConcurrentHashMap<>();
  private final Map<String, TenantStore> behind = new ConcurrentHashMap<>();
  private final ScheduledExecutorService background =
      Executors.newSingleThreadScheduledExecutor(Threads.named("index"));

  public Indexes(Path root, VectorLayout layout, Store store) {
    this(root, layout, store, new RightOfWay(), false);
  }

  /** {@code sharedDatabase} says whether other nodes may serve the same tenants. */
  public Indexes(
      Path root, VectorLayout layout, Store store, RightOfWay rightOfWay, boolean sharedDatabase) {
    this(
        root,
        layout,
        store,
        Executors.newSingleThreadExecutor(Threads.named("index-builder")),
        rightOfWay,
        sharedDatabase);
  }

  /** The builder replaces outdated indexes. */
  Indexes(
      Path root,
      VectorLayout layout,
      Store store,
      ExecutorService builder,
      RightOfWay rightOfWay,
      boolean sharedDatabase) {
    this.threads = new IndexThreads(rightOfWay);
    this.sharedDatabase = sharedDatabase;
    this.builder = builder;
    this.root = root;
    this.layout = layout;
    this.store = store;
  }

  public void start() {
    Threads.repeat(background, TICK, "Indexing", this::tick);
    Threads.repeat(background, SWEEP_EVERY, "Removing old indexes", this::sweep);
    if (sharedDatabase) {
      Threads.repeat(background, POLL_EVERY, "Following other nodes' writes", this::poll);
    }
  }

  /**
   * Runs a read on a snapshot that holds every change the handle has seen. The read may be run
   * twice, the second time on an index that was opened anew.
   *
   * @throws RetryLaterException if the index is still being built after a few seconds
   */
  public <T> T read(TenantStore tenant, Scope scope, Function<Snapshot, T> read) {
    hold(tenant);
    return holderOf(tenant)
        .use(
            tenant,
            index -> {
              try (Snapshot snapshot = index.snapshot(tenant, scope)) {
                return read.apply(snapshot);
              }
            });
  }

  /** The model of the vectors that a read would now be given. */
  public @Nullable EmbedderId embedderOf(TenantStore tenant) {
    return holderOf(tenant)
        .use(tenant, index -> Optional.ofNullable(index.embedder()))
        .orElse(null);
  }

  /** Notes that this node was asked about the tenant, and so keeps up its index for a while. */
  public void hold(TenantStore tenant) {
    if (sharedDatabase) {
      askedAbout.put(tenant.tenant().uid(), tenant.tenant().id());
    }
  }

  /** Has the tenant's latest changes applied soon, if this node keeps up its index. */
  public void follow(TenantStore tenant) {
    if (!sharedDatabase || askedAbout.getIfPresent(tenant.tenant().uid()) != null) {
      behind.put(tenant.tenant().uid(), tenant);
    }
  }

  /** Another node's workers may have indexed documents of the tenants that this one serves. */
  private void poll() {
    holders.forEach(
        (uid, holder) -> {
          TenantId id = holder.isOpen() ? askedAbout.getIfPresent(uid) : null;
          if (id != null) {
            store.find(id).ifPresent(this::follow);
          }
        });
  }

  /** Removes a deleted tenant's index from memory and disk. */
  public void erase(Tenant tenant) {
    erase(tenant.uid());
  }

  private void erase(String uid) {
    behind.remove(uid);
    IndexHolder holder = holders.remove(uid);
    (holder != null ? holder : new IndexHolder(root.resolve(uid), layout, builder, threads))
        .erase();
  }

  private IndexHolder holderOf(TenantStore tenant) {
    IndexHolder holder =
        holders.computeIfAbsent(
            tenant.tenant().uid(),
            uid -> new IndexHolder(root.resolve(uid), layout, builder, threads));
    if (!holder.isOpen()) {
      closeLeastUsed();
    }
    return holder;
  }

  private void closeLeastUsed() {
    List<IndexHolder> open = holders.values().stream().filter(IndexHolder::isOpen).toList();
    if (open.size() >= MAX_OPEN) {
      open.stream()
          .filter(holder -> !holder.isBusy())
          .min(Comparator.comparingLong(IndexHolder::lastUsedNanos))
          .ifPresent(IndexHolder::closeIfUnused);
    }
  }

  private void tick() {
    for (String uid : List.copyOf(behind.keySet())) {
      TenantStore tenant = behind.remove(uid);
      if (tenant != null) {
        catchUp(tenant);
      }
    }
    long buffered = holders.values().stream().mapToLong(IndexHolder::bufferedBytes).sum();
    for (IndexHolder holder : holders.values()) {
      holder.tend(QUIET, buffered > MAX_BUFFERED_BYTES);
      if (System.nanoTime() - holder.lastUsedNanos() > IDLE.toNanos() && !holder.isBusy()) {
        holder.closeIfUnused();
      }
    }
  }

  private void catchUp(TenantStore stale) {
    try {
      TenantStore tenant = stale.reopen();
      IndexHolder holder = holderOf(tenant);
      if (holder.isFollowing()) {
        // The running catch-up may have reached the end of the log before these changes, so try
        // again.
        behind.putIfAbsent(tenant.tenant().uid(), tenant);
      } else {
        holder.follow(tenant);
      }
    } catch (HoplineException e) {
      // The tenant is gone or the database is unavailable; its next search catches up instead.
      LOG.debug("Left the index of tenant {} behind: {}", stale.tenant().id(), e.detail());
    }
  }

  /** Removes the indexes of tenants that another node deleted, or that a crash left behind. */
  private void sweep() {
    String[] folders = requireNonNullElse(root.toFile().list(), new String[0]);
    Set<String> alive = store.uids();
    for (String name : folders) {
      String uid = name.replace(IndexRebuild.SUFFIX, "");
      if (!alive.contains(uid) || isAbandoned(uid)) {
        erase(uid);
      }
    }
  }

  /**
   * Whether the index has been unused for so long that other nodes must be serving the tenant. Its
   * files would still hold documents deleted since.
   */
  private boolean isAbandoned(String uid) {
    IndexHolder holder = holders.get(uid);
    long lastUse = holder == null ? startedNanos : holder.lastUsedNanos();
    return sharedDatabase && System.nanoTime() - lastUse > KEEP_UNUSED_FILES.toNanos();
  }

  @Override
  public void close() {
    // An interrupt would close Lucene's files under it.
    Threads.awaitStop(background);
    threads.close();
    Threads.stop(builder);
    // Each index is saved before it closes, so a long merge need not be waited for.
    ExecutorService closing = Executors.newCachedThreadPool(Threads.named("index-closing"));
    holders.values().stream()
        .filter(IndexHolder::isOpen)
        .forEach(holder -> closing.execute(holder::closeIfUnused));
    Threads.awaitStop(closing);
  }
}
