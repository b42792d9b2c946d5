package dev.hopline.index;

import dev.hopline.core.Addresses;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Fact;
import dev.hopline.core.Filter;
import dev.hopline.core.IsoTime;
import dev.hopline.core.Mention;
import dev.hopline.index.analysis.Language;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Json;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;

/**
 * Makes the Lucene documents of one revision's chunks, which it must be given in order. The last
 * chunk also carries what describes the whole document: its terms and its {@link DocumentProfile}.
 */
final class ChunkFields {
  private static final FieldType ENTITY_TYPE = entityType();
  private static final FieldType COUNTED_TYPE = countedType();

  private final ChangeLog.Entry entry;
  private final VectorLayout layout;

  /** The fields that are the same in all the document's chunks. */
  private final Document shared = new Document();

  private final CountedTerms documentTerms = new CountedTerms();
  private Labels labels = new Labels(List.of(), List.of(), List.of());
  private Language language = Language.ENGLISH;
  private int date;

  ChunkFields(ChangeLog.Entry entry, VectorLayout layout) {
    this.entry = entry;
    this.layout = layout;
  }

  private static FieldType entityType() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  private static FieldType countedType() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
    type.freeze();
    return type;
  }

  Document of(ChangeLog.FullChunk full) {
    TextLayout text = new TextLayout(full.document().title(), full.chunk(), language);
    language = text.language();
    if (full.position() == 0) {
      labels = Labels.of(full.document());
      addShared(full.document());
      date = DocumentDate.of(full.document(), full.chunk().searchText(), language);
    }
    Document fields = new Document();
    addIdentity(fields, full);
    addText(fields, text);
    addGraph(fields, full, text);
    fields.add(layout.field(full.vector()));
    if (full.position() == full.documentChunks() - 1) {
      addProfile(fields);
    }
    return fields;
  }

  private void addShared(DocumentInfo info) {
    addTerm(shared, Fields.DOCUMENT_KEY, entry.documentKey());
    addTerm(shared, Fields.DOCUMENT_ID, info.id());
    shared.add(new LongPoint(Fields.LOG_SEQ, entry.seq()));
    info.metadata().values().forEach((key, value) -> addMetadata(shared, key, value));
    Addresses.ofDocument(info.id(), info.url())
        .forEach(address -> addTerm(shared, Fields.ADDRESS, address));
  }

  private void addIdentity(Document fields, ChangeLog.FullChunk full) {
    long document = Fields.number(entry.documentKey());
    shared.forEach(fields::add);
    addTerm(fields, Fields.CHUNK_ID, full.chunk().id());
    addTerm(fields, Fields.PLACE, Fields.placeTerm(document, full.position()));
    fields.add(new NumericDocValuesField(Fields.DOCUMENT_NUMBER, document));
    fields.add(new NumericDocValuesField(Fields.CHUNK_NUMBER, Fields.number(full.chunk().id())));
    fields.add(new NumericDocValuesField(Fields.DOCUMENT_CHUNKS, full.documentChunks()));
    fields.add(new NumericDocValuesField(Fields.POSITION, full.position()));
  }

  private void addText(Document fields, TextLayout text) {
    PlacedTerms terms = new PlacedTerms();
    fields.add(new NumericDocValuesField(Fields.TITLE_TERMS, text.addTerms(terms, labels)));
    fields.add(new NumericDocValuesField(Fields.LANGUAGE, Fields.numberOf(language)));
    fields.add(new TextField(Fields.TEXT, terms));
    terms.distinct().forEach(documentTerms::add);
    CountedTerms ngrams = new CountedTerms();
    text.ngrams(labels).forEach(ngrams::add);
    fields.add(new Field(Fields.NGRAMS, ngrams, COUNTED_TYPE));
  }

  private static void addGraph(Document fields, ChangeLog.FullChunk full, TextLayout text) {
    IndexedChunk stored = IndexedChunk.of(full, text);
    fields.add(new StoredField(Fields.STORED, Json.write(stored)));
    addEntities(fields, stored.entities());
    for (Mention mention : full.extraction().mentions()) {
      NameRelation.termsOf(mention, text).forEach(term -> addTerm(fields, Fields.RELATION, term));
    }
    for (Fact fact : full.extraction().facts()) {
      NameRelation.termsOf(fact, full.extraction().mentions())
          .forEach(term -> addTerm(fields, Fields.RELATION, term));
    }
    fields.add(Spellings.of(full.chunk().text()));
  }

  private void addProfile(Document fields) {
    fields.add(new Field(Fields.DOCUMENT_TERMS, documentTerms, COUNTED_TYPE));
    fields.add(new NumericDocValuesField(Fields.DOCUMENT_DATE, date));
    BytesRef keys = new BytesRef(String.join("\n", labels.keys()));
    fields.add(new BinaryDocValuesField(Fields.DOCUMENT_LABELS, keys));
  }

  private static void addEntities(Document fields, List<IndexedChunk.Named> entities) {
    PlacedTerms keys = new PlacedTerms();
    for (IndexedChunk.Named entity : entities) {
      keys.add(entity.key(), Occurrence.position(entity));
      if (entity.role() == Mention.Role.SUBJECT) {
        addTerm(fields, Fields.SUBJECT, entity.key());
      }
    }
    fields.add(new Field(Fields.ENTITY, keys, ENTITY_TYPE));
  }

  private static void addMetadata(Document fields, String key, Object value) {
    addTerm(fields, Fields.METADATA, Fields.presenceTerm(key));
    for (Object element : value instanceof List<?> list ? list : List.of(value)) {
      addTerm(fields, Fields.METADATA, Fields.valueTerm(key, Filter.comparable(element)));
    }
    IsoTime.momentsIn(value)
        .forEach(
            millis ->
                fields.add(
                    new BinaryPoint(
                        Fields.METADATA_TIME, Fields.numberPoint(key, (double) millis))));
    if (value instanceof Number number) {
      fields.add(
          new BinaryPoint(
              Fields.METADATA_NUMBER, Fields.numberPoint(key, number.doubleValue() + 0.0)));
    }
  }

  private static void addTerm(Document fields, String field, String term) {
    fields.add(new StringField(field, term, Field.Store.NO));
  }
}
