package dev.hopline.pinecone;

import dev.hopline.model.UpstreamException;
import dev.hopline.store.Mirror;
import dev.hopline.store.MirrorLease;
import io.pinecone.proto.Vector;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Collects one namespace's upserts and deletes, and sends them in batches within Pinecone's limits.
 */
final class NamespaceWriter {
  private static final Logger LOG = LoggerFactory.getLogger(NamespaceWriter.class);
  private static final int MAX_RECORDS = 1_000;

  /** Pinecone takes 2 MB; the rest is for the framing of each record. */
  private static final int MAX_BYTES = 1_900_000;

  private final DataPlane index;
  private final MirrorLease lease;
  private final String namespace;
  private final Map<Mirror.Key, Records.Entry> upserts = new LinkedHashMap<>();
  private final List<Mirror.Key> deletes = new ArrayList<>();
  private int upsertBytes;

  NamespaceWriter(DataPlane index, MirrorLease lease) {
    this.index = index;
    this.lease = lease;
    this.namespace = lease.mirror().namespace();
  }

  void upsert(Records.Entry entry) {
    int bytes = entry.record().getSerializedSize();
    if (upserts.size() == MAX_RECORDS || upsertBytes + bytes > MAX_BYTES) {
      flushUpserts();
    }
    upserts.put(entry.key(), entry);
    upsertBytes += bytes;
  }

  void delete(Mirror.Key key) {
    if (deletes.size() == MAX_RECORDS) {
      flushDeletes();
    }
    deletes.add(key);
  }

  /** Sends what has been collected; when it returns, Pinecone has accepted everything. */
  void flush() {
    flushUpserts();
    flushDeletes();
  }

  private void flushUpserts() {
    if (upserts.isEmpty()) {
      return;
    }
    lease.doubt(upserts.keySet());
    send(upserts.values().stream().map(Records.Entry::record).toList());
    lease.confirm(
        upserts.values().stream()
            .collect(Collectors.toMap(Records.Entry::key, Records.Entry::digest)));
    upserts.clear();
    upsertBytes = 0;
  }

  /**
   * Upserts the records. A rejected batch is bisected, and the bad record is sent without its
   * metadata so that it cannot block replication.
   */
  private void send(List<Vector> records) {
    lease.renew();
    try {
      index.upsert(namespace, records);
    } catch (UpstreamException e) {
      if (e.kind() != UpstreamException.Kind.THIS_CALL) {
        throw e;
      }
      if (records.size() > 1) {
        send(records.subList(0, records.size() / 2));
        send(records.subList(records.size() / 2, records.size()));
      } else {
        lease.renew();
        index.upsert(namespace, List.of(Records.bare(records.get(0))));
        LOG.warn(
            "Record {} is in namespace {} without its metadata. {}",
            records.get(0).getId(),
            namespace,
            e.detail());
      }
    }
  }

  private void flushDeletes() {
    if (deletes.isEmpty()) {
      return;
    }
    lease.doubt(deletes);
    index.delete(namespace, deletes.stream().map(Records::idOf).toList());
    lease.forget(deletes);
    deletes.clear();
  }
}
