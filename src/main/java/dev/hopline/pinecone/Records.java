package dev.hopline.pinecone;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Struct;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.IsoTime;
import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import dev.hopline.core.Vectors;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Json;
import dev.hopline.store.Mirror;
import io.pinecone.proto.Vector;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The layout of a chunk in Pinecone, which is LangChain4j's: the text under {@code text_segment}
 * and flat metadata beside it. Every record is made to fit Pinecone's limits.
 */
final class Records {
  /** Marks a record without its document's metadata. Every filter lets it through. */
  static final String UNFILTERED = "hopline_unfiltered";

  static final String WRITER = "hopline_writer";
  static final String DOCUMENT_ID = "hopline_document_id";

  private static final String TEXT = "text_segment";
  private static final String OURS = "hopline_";
  private static final char SEPARATOR = '#';

  /** Pinecone takes 40 KB, without saying in which encoding. */
  private static final int MAX_METADATA_BYTES = 38_000;

  private static final int MAX_CALLERS_BYTES = 24_000;

  /** A chunk's record, with a digest that changes whenever the record does. */
  record Entry(Mirror.Key key, Vector record, String digest) {}

  private Records() {}

  /** The document's key is a digest of its id, so this is short and ASCII whatever the id. */
  static String idOf(Mirror.Key key) {
    return key.documentKey() + SEPARATOR + key.chunkId();
  }

  /** The two parts of an id, if it has them. They do not say who wrote the record. */
  static Optional<Mirror.Key> keyOf(String id) {
    int cut = id.indexOf(SEPARATOR);
    return cut < 0
        ? Optional.empty()
        : Optional.of(new Mirror.Key(id.substring(0, cut), id.substring(cut + 1)));
  }

  /** The name under which a caller's metadata key is stored, clear of our own. */
  static String fieldOf(String key) {
    return key.equals(TEXT) || key.startsWith(OURS) ? OURS + "user_" + key : key;
  }

  /** Pinecone's ranges take only numbers, so a date is also stored in epoch milliseconds. */
  static String timeFieldOf(String key) {
    return OURS + "time_" + key;
  }

  /** The record without a {@link WriterMark}. */
  static Entry of(String documentKey, ChangeLog.FullChunk full) {
    Mirror.Key key = new Mirror.Key(documentKey, full.chunk().id());
    Map<String, Object> metadata = metadataOf(full);
    Vector.Builder record = Vector.newBuilder().setId(idOf(key)).setMetadata(Structs.of(metadata));
    for (float value : full.vector()) {
      record.addValues(value);
    }
    String vector = Base64.getEncoder().encodeToString(Vectors.toBytes(full.vector()));
    return new Entry(key, record.build(), Digests.of(Json.write(metadata), vector));
  }

  /** The record reduced to its vector and its mark, for when Pinecone rejects its metadata. */
  static Vector bare(Vector record) {
    Struct.Builder metadata = Structs.of(Map.of(UNFILTERED, true)).toBuilder();
    if (record.getMetadata().containsFields(WRITER)) {
      metadata.putFields(WRITER, record.getMetadata().getFieldsOrThrow(WRITER));
    }
    return record.toBuilder().setMetadata(metadata).build();
  }

  private static Map<String, Object> metadataOf(ChangeLog.FullChunk full) {
    DocumentInfo document = full.document();
    Map<String, Object> metadata = new TreeMap<>();
    document
        .metadata()
        .values()
        .forEach(
            (key, value) -> {
              metadata.put(fieldOf(key), value);
              IsoTime.of(value).ifPresent(time -> metadata.put(timeFieldOf(key), time.first()));
            });
    if (bytesOf(metadata) > MAX_CALLERS_BYTES) {
      metadata.clear();
      metadata.put(UNFILTERED, true);
    }
    metadata.put(DOCUMENT_ID, document.id());
    metadata.put(OURS + "title", Texts.head(document.displayTitle(), Limits.DOCUMENT_ID_CHARS));
    String text = full.chunk().text();
    metadata.put(TEXT, text);
    while (!text.isEmpty() && bytesOf(metadata) > MAX_METADATA_BYTES) {
      text =
          text.substring(
              0, text.offsetByCodePoints(0, text.codePointCount(0, text.length()) * 3 / 4));
      metadata.put(TEXT, text);
    }
    return metadata;
  }

  private static int bytesOf(Map<String, Object> metadata) {
    return Math.max(
        Json.write(metadata).getBytes(UTF_8).length, Structs.of(metadata).getSerializedSize());
  }
}
