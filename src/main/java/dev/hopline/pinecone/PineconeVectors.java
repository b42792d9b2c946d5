package dev.hopline.pinecone;

import dev.hopline.core.Internal;
import dev.hopline.core.Scope;
import dev.hopline.core.Threads;
import dev.hopline.index.ExactSearch;
import dev.hopline.index.Postings;
import dev.hopline.index.Scored;
import dev.hopline.index.Snapshot;
import dev.hopline.index.VectorIndex;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.Mirror;
import dev.hopline.store.MirrorCursor;
import dev.hopline.store.Mirrors;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Nearest-neighbour search in a tenant's Pinecone namespace. Hits are checked and rescored in the
 * snapshot, which also adds the chunks that Pinecone may not show yet.
 */
@Internal
public final class PineconeVectors implements VectorIndex, AutoCloseable {
  /** Pinecone cannot filter by prefix, so up to this many chunks under one are compared here. */
  private static final int EXACT_PREFIX_UP_TO = 5_000;

  /** Asked for beyond what is needed, to make up for stale hits. */
  private static final int SPARE = 20;

  private static final int PREFIX_FACTOR = 5;
  private static final int MAX_TOP_K = 10_000;
  private static final Duration LONGEST_CATCH_UP = Duration.ofMinutes(5);
  private static final Duration LONGEST_DELETION = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(50);

  private final DataPlane index;
  private final Mirrors mirrors;
  private final WriterMark mark;
  private final Duration visibilityDelay;
  private final MirrorWorkers mirrorWorkers;

  /**
   * @param visibilityDelay how long Pinecone may take to show a write that it has accepted
   */
  public PineconeVectors(DataPlane index, Mirrors mirrors, Duration visibilityDelay) {
    this.index = index;
    this.mirrors = mirrors;
    this.mark = new WriterMark(mirrors.writerId());
    this.visibilityDelay = visibilityDelay;
    this.mirrorWorkers = new MirrorWorkers(index, mirrors, mark, visibilityDelay);
  }

  /** Starts replicating the tenants' change logs. */
  public void start() {
    mirrorWorkers.start();
  }

  @Override
  public List<Scored> nearest(
      TenantStore tenant, Snapshot snapshot, Scope requested, float[] query, int count) {
    Scope scope = tenant.scope().and(requested);
    boolean hasPrefix = !scope.prefix().isEmpty();
    if (snapshot.size() == 0 || (hasPrefix && snapshot.size() <= EXACT_PREFIX_UP_TO)) {
      return ExactSearch.all(snapshot, query, count);
    }
    // While a tenant changes its embedder, the namespace may not hold the snapshot's vectors.
    if (query.length != index.dimension()
        || !Objects.equals(snapshot.embedder(), tenant.tenant().embedder())) {
      return ExactSearch.all(snapshot, query, count);
    }
    // Read before the query, so that it covers only writes that the query could see.
    long visibleSeq =
        cursorOf(tenant.tenant())
            .map(cursor -> cursor.visibleSeq(System.currentTimeMillis(), visibilityDelay))
            .orElse(0L);
    int asked = Math.min(MAX_TOP_K, count * (hasPrefix ? PREFIX_FACTOR : 1) + SPARE);
    List<String> ids;
    try {
      ids =
          index.query(
              mirrors.namespaceOf(tenant.tenant()),
              query,
              Filters.pushDown(scope.filter(), mark),
              asked);
    } catch (UpstreamException e) {
      if (e.kind() != UpstreamException.Kind.THIS_CALL) {
        throw e;
      }
      return ExactSearch.all(snapshot, query, count);
    }
    Set<Integer> proposed = slotsOf(oursAmong(ids, tenant.tenant()), snapshot.postings());
    List<Scored> best = ExactSearch.among(snapshot, proposed, visibleSeq, query, count);
    // In a full result, stale or foreign hits may have displaced valid chunks, so only valid hits
    // count.
    int trusted = ids.size() == asked ? proposed.size() : best.size();
    return trusted < Math.min(count, snapshot.size())
        ? ExactSearch.all(snapshot, query, count)
        : best;
  }

  /**
   * The keys of the records that this database wrote. Another writer's record may have the id of
   * one of our chunks but a different vector.
   */
  private List<Mirror.Key> oursAmong(List<String> ids, Tenant tenant) {
    List<Mirror.Key> ours = new ArrayList<>();
    List<Mirror.Key> unmarked = new ArrayList<>();
    for (String id : ids) {
      Records.keyOf(id).ifPresent(mark.isOn(id) ? ours::add : unmarked::add);
    }
    ours.addAll(mirrors.writtenAmong(tenant, unmarked));
    return ours;
  }

  private static Set<Integer> slotsOf(List<Mirror.Key> keys, Postings postings) {
    Set<Integer> slots = new HashSet<>();
    for (Mirror.Key key : keys) {
      postings.slotOf(key.chunkId()).ifPresent(slots::add);
    }
    return slots;
  }

  private Optional<MirrorCursor> cursorOf(Tenant tenant) {
    return mirrors.find(tenant).filter(mirror -> mirror.follows(tenant)).map(Mirror::cursor);
  }

  @Override
  public Optional<Backlog> backlogOf(Tenant tenant) {
    Optional<Mirror> mirror = mirrors.find(tenant);
    long applied =
        mirror
            .filter(found -> found.follows(tenant))
            .map(found -> found.cursor().appliedSeq())
            .orElse(0L);
    return Optional.of(
        new Backlog(
            mirrors.namespaceOf(tenant),
            Math.max(0, tenant.logSeq() - applied),
            mirror.map(Mirror::error).orElse(null)));
  }

  @Override
  public OptionalLong totalLag() {
    return OptionalLong.of(mirrorWorkers.totalLag());
  }

  @Override
  public void awaitCurrent(TenantStore store) {
    Tenant tenant = store.reopen().tenant();
    if (tenant.logSeq() == 0 && tenant.epoch() == 0) {
      return;
    }
    hurry(
        tenant,
        LONGEST_CATCH_UP,
        () -> {
          // Throws if the tenant is deleted meanwhile, whose mirror would never catch up.
          store.reopen();
          return cursorOf(tenant)
              .filter(cursor -> cursor.appliedSeq() >= tenant.logSeq())
              .isPresent();
        });
  }

  @Override
  public void awaitErased(Tenant deleted) {
    mirrors.requestErasure(deleted);
    hurry(
        deleted,
        LONGEST_DELETION,
        () -> mirrors.find(deleted).filter(mirror -> mirror.tenant() == null).isEmpty());
  }

  /**
   * Retries the namespace at once, and waits until {@code done}, a failure or the limit.
   * Replication goes on in the background in any case.
   */
  private void hurry(Tenant tenant, Duration limit, BooleanSupplier done) {
    Instant deadline = Instant.now().plus(limit);
    mirrors.retryNow(tenant);
    mirrorWorkers.enqueue(mirrors.namespaceOf(tenant));
    while (!done.getAsBoolean()
        && mirrors.find(tenant).map(Mirror::error).isEmpty()
        && !mirrorWorkers.isStopped()
        && Instant.now().isBefore(deadline)) {
      Threads.sleep(POLL);
    }
  }

  @Override
  public void close() {
    mirrorWorkers.close();
  }
}
