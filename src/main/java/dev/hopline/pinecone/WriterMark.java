package dev.hopline.pinecone;

import com.google.protobuf.Value;
import dev.hopline.store.Mirror;
import io.pinecone.proto.Vector;
import java.util.regex.Pattern;

/**
 * The ownership tag that tells this database's records from all others in a namespace, another
 * Hopline's included. The mark starts each id, so that equal documents of two databases do not
 * collide and a listing finds records that a restored database does not list. It is in the metadata
 * too, since a query cannot filter by id.
 *
 * <p>Release 0.1.0 wrote no mark. Only the mirror's own list proves that such a record is ours.
 */
record WriterMark(String id) {
  private static final Pattern TWO_DIGESTS = Pattern.compile("[0-9a-f]{32}#[0-9a-f]{32}");

  String idPrefix() {
    return id + "-";
  }

  /** The first part of the ids of a document's marked records. */
  String onDocument(String documentKey) {
    return idPrefix() + documentKey;
  }

  /** The same record with the mark. Its digest stays, since the mark never changes. */
  Records.Entry on(Records.Entry entry) {
    Mirror.Key key = new Mirror.Key(onDocument(entry.key().documentKey()), entry.key().chunkId());
    Vector.Builder record = entry.record().toBuilder().setId(Records.idOf(key));
    record
        .getMetadataBuilder()
        .putFields(Records.WRITER, Value.newBuilder().setStringValue(id).build());
    return new Records.Entry(key, record.build(), entry.digest());
  }

  /** The whole id must fit, since an application may derive ids of its own from ours. */
  boolean isOn(String recordId) {
    return recordId.startsWith(idPrefix())
        && TWO_DIGESTS.matcher(recordId.substring(idPrefix().length())).matches();
  }
}
