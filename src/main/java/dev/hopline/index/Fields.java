package dev.hopline.index;

import dev.hopline.core.Addresses;
import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Filter;
import dev.hopline.core.Mention;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Json;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;

/** The layout of a chunk in Lucene. Raise {@link #FORMAT} with any change, to have it rebuilt. */
final class Fields {
  static final String FORMAT = "4";

  static final String DOCUMENT_KEY = "documentKey";
  static final String DOCUMENT_ID = "documentId";
  static final String DOCUMENT_NUMBER = "documentNumber";
  static final String CHUNK_ID = "chunkId";
  static final String CHUNK_NUMBER = "chunkNumber";
  static final String LOG_SEQ = "logSeq";
  static final String DOCUMENT_CHUNKS = "documentChunks";
  static final String TITLE_TERMS = "titleTerms";
  static final String TEXT = "text";
  static final String ENTITY = "entity";
  static final String SUBJECT = "subject";
  static final String RELATION = "relation";
  static final String ADDRESS = "address";
  static final String VECTOR = "vector";
  static final String STORED = "stored";

  // All metadata shares two fields, so callers' keys can neither collide with ours nor multiply.
  static final String METADATA = "metadata";
  static final String METADATA_NUMBER = "metadataNumber";

  private static final FieldType ENTITY_TYPE = entityType();

  private Fields() {}

  private static FieldType entityType() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  static Document of(ChangeLog.Entry entry, ChangeLog.FullChunk full, VectorLayout layout) {
    String documentKey = entry.documentKey();
    DocumentInfo info = full.document();
    Chunk chunk = full.chunk();
    Document fields = new Document();
    addTerm(fields, DOCUMENT_KEY, documentKey);
    addTerm(fields, DOCUMENT_ID, info.id());
    addTerm(fields, CHUNK_ID, chunk.id());
    fields.add(new NumericDocValuesField(DOCUMENT_NUMBER, number(documentKey)));
    fields.add(new NumericDocValuesField(CHUNK_NUMBER, number(chunk.id())));
    fields.add(new NumericDocValuesField(DOCUMENT_CHUNKS, full.documentChunks()));
    fields.add(layout.field(full.vector()));
    fields.add(new LongPoint(LOG_SEQ, entry.seq()));
    info.metadata().values().forEach((key, value) -> addMetadata(fields, key, value));
    Addresses.ofDocument(info.id(), info.url())
        .forEach(address -> addTerm(fields, ADDRESS, address));

    TextLayout text = new TextLayout(info.title(), chunk);
    PlacedTerms terms = new PlacedTerms();
    fields.add(new NumericDocValuesField(TITLE_TERMS, text.addTerms(terms)));
    fields.add(new TextField(TEXT, terms));

    IndexedChunk stored = IndexedChunk.of(full, text);
    fields.add(new StoredField(STORED, Json.write(stored)));
    addEntities(fields, stored.entities());
    for (Mention mention : full.extraction().mentions()) {
      NameRelation.termsOf(mention, text).forEach(term -> addTerm(fields, RELATION, term));
    }
    return fields;
  }

  private static void addEntities(Document fields, List<IndexedChunk.Named> entities) {
    PlacedTerms keys = new PlacedTerms();
    for (IndexedChunk.Named entity : entities) {
      keys.add(entity.key(), Occurrence.position(entity));
      if (entity.role() == Mention.Role.SUBJECT) {
        addTerm(fields, SUBJECT, entity.key());
      }
    }
    fields.add(new Field(ENTITY, keys, ENTITY_TYPE));
  }

  private static void addMetadata(Document fields, String key, Object value) {
    addTerm(fields, METADATA, presenceTerm(key));
    for (Object element : value instanceof List<?> list ? list : List.of(value)) {
      addTerm(fields, METADATA, valueTerm(key, Filter.comparable(element)));
    }
    if (value instanceof Number number) {
      fields.add(new BinaryPoint(METADATA_NUMBER, numberPoint(key, number.doubleValue() + 0.0)));
    }
  }

  private static void addTerm(Document fields, String field, String term) {
    fields.add(new StringField(field, term, Field.Store.NO));
  }

  static String presenceTerm(String key) {
    return Digests.of(key);
  }

  static String valueTerm(String key, Object value) {
    return Digests.of(key, value.getClass().getSimpleName(), value.toString());
  }

  /** Sorts by key, then by value. */
  static byte[] numberPoint(String key, double value) {
    byte[] point = new byte[2 * Long.BYTES];
    LongPoint.encodeDimension(number(Digests.of(key)), point, 0);
    DoublePoint.encodeDimension(value, point, Long.BYTES);
    return point;
  }

  private static long number(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, 0, 16);
  }
}
