package dev.hopline.pinecone;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Page;
import dev.hopline.core.Problem;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Mirror;
import dev.hopline.store.MirrorLease;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** One bounded piece of work on a leased namespace. Repeating it after a failure does no harm. */
final class Turn {
  private static final int ENTRIES = 1_000;

  private final DataPlane index;
  private final MirrorLease lease;
  private final Mirror mirror;
  private final Duration visibilityDelay;

  Turn(DataPlane index, MirrorLease lease, Duration visibilityDelay) {
    this.index = index;
    this.lease = lease;
    this.mirror = lease.mirror();
    this.visibilityDelay = visibilityDelay;
  }

  /** Does the work, and says whether more may be waiting. */
  boolean take() {
    TenantStore tenant = lease.tenant().orElse(null);
    if (tenant == null) {
      index.deleteNamespace(mirror.namespace());
      lease.remove();
      return true;
    }
    requireDimension(tenant.tenant());
    if (!mirror.follows(tenant.tenant())) {
      removeStrays();
      lease.startOver(tenant.tenant().epoch());
      return true;
    }
    return applyLog(tenant.log());
  }

  private void requireDimension(Tenant tenant) {
    EmbedderId embedder = tenant.embedder();
    if (embedder != null && embedder.dimension() != index.dimension()) {
      throw new HoplineException(
          Problem.EMBEDDER_MISMATCH,
          String.format(
              "The tenant was embedded with %s, but the Pinecone index has %d dimensions. Move it"
                  + " over with POST /v1/tenants/%s/reindex.",
              embedder, index.dimension(), tenant.id()));
    }
  }

  /** Deletes the records that no follower wrote. The log, applied again, sees to all others. */
  private void removeStrays() {
    String cursor = null;
    do {
      lease.renew();
      Page<String> page = index.list(mirror.namespace(), cursor);
      Map<String, Map<Mirror.Key, String>> written = new HashMap<>();
      Predicate<Mirror.Key> isOurs =
          key -> written.computeIfAbsent(key.documentKey(), lease::recordsOf).containsKey(key);
      List<String> strays =
          page.items().stream().filter(id -> Records.keyOf(id).filter(isOurs).isEmpty()).toList();
      if (!strays.isEmpty()) {
        lease.renew();
        index.delete(mirror.namespace(), strays);
      }
      cursor = page.nextCursor();
    } while (cursor != null);
  }

  private boolean applyLog(ChangeLog log) {
    List<ChangeLog.Entry> entries = log.after(mirror.cursor().appliedSeq(), ENTRIES);
    if (entries.isEmpty()) {
      return false;
    }
    NamespaceWriter writer = new NamespaceWriter(index, lease);
    for (ChangeLog.Entry entry : entries) {
      lease.renew();
      Map<Mirror.Key, String> unclaimed = new HashMap<>(lease.recordsOf(entry.documentKey()));
      log.replayInParts(
          entry,
          chunk -> {
            Records.Entry record = Records.of(entry.documentKey(), chunk);
            if (!record.digest().equals(unclaimed.remove(record.key()))) {
              writer.upsert(record);
            }
          });
      unclaimed.keySet().forEach(writer::delete);
    }
    writer.flush();
    long last = entries.get(entries.size() - 1).seq();
    lease.advance(mirror.cursor().advancedTo(last, System.currentTimeMillis(), visibilityDelay));
    return entries.size() == ENTRIES;
  }
}
