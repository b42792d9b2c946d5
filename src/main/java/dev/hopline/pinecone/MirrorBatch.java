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

/**
 * One batch of replication on a leased namespace: applies part of the change log, reconciles the
 * namespace, or erases records of a deleted tenant. It is safe to repeat after a failure.
 */
final class MirrorBatch {
  private static final int ENTRIES = 1_000;
  private static final int RECORDS_TO_ERASE = 5_000;

  private final DataPlane index;
  private final MirrorLease lease;
  private final Mirror mirror;
  private final WriterMark mark;
  private final Duration visibilityDelay;

  MirrorBatch(DataPlane index, MirrorLease lease, WriterMark mark, Duration visibilityDelay) {
    this.index = index;
    this.lease = lease;
    this.mirror = lease.mirror();
    this.mark = mark;
    this.visibilityDelay = visibilityDelay;
  }

  /** Does the work, and says whether more may be waiting. */
  boolean take() {
    TenantStore tenant = lease.tenant().orElse(null);
    if (tenant == null) {
      eraseSome();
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

  /** Deletes records of a deleted tenant, and the mirror after the last of them. */
  private void eraseSome() {
    List<Mirror.Key> records = lease.records(RECORDS_TO_ERASE);
    if (records.isEmpty()) {
      removeStrays();
      lease.remove();
      return;
    }
    NamespaceWriter writer = new NamespaceWriter(index, lease);
    records.forEach(writer::delete);
    writer.flush();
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

  /**
   * Deletes the records that have our mark but are not in the mirror's list, such as those written
   * after the backup that the database was restored from.
   */
  private void removeStrays() {
    String cursor = null;
    do {
      lease.renew();
      Page<String> page = index.list(mirror.namespace(), mark.idPrefix(), cursor);
      Map<String, Map<Mirror.Key, String>> written = new HashMap<>();
      Predicate<Mirror.Key> isListed =
          key -> written.computeIfAbsent(key.documentKey(), lease::recordsOf).containsKey(key);
      List<String> strays =
          page.items().stream()
              .filter(mark::isOn)
              .filter(id -> Records.keyOf(id).filter(isListed).isEmpty())
              .toList();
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
      apply(entry, log, writer);
    }
    writer.flush();
    long last = entries.get(entries.size() - 1).seq();
    lease.advance(mirror.cursor().advancedTo(last, System.currentTimeMillis(), visibilityDelay));
    return entries.size() == ENTRIES;
  }

  private void apply(ChangeLog.Entry entry, ChangeLog log, NamespaceWriter writer) {
    Map<Mirror.Key, String> unclaimed = new HashMap<>(lease.recordsOf(entry.documentKey()));
    unclaimed.putAll(lease.recordsOf(mark.onDocument(entry.documentKey())));
    log.replayInParts(
        entry,
        chunk -> {
          Records.Entry unmarked = Records.of(entry.documentKey(), chunk);
          // An unmarked record of ours keeps its id for as long as its chunk lives. Moving it would
          // cost a write, and take it from another database that had written the same id.
          Records.Entry record =
              unclaimed.containsKey(unmarked.key()) ? unmarked : mark.on(unmarked);
          if (!record.digest().equals(unclaimed.remove(record.key()))) {
            writer.upsert(record);
          }
        });
    unclaimed.keySet().forEach(writer::delete);
  }
}
