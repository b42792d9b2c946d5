package dev.hopline.index;

import dev.hopline.core.Digests;
import dev.hopline.index.analysis.Language;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.LongPoint;

/**
 * The fields of a chunk in Lucene. Raise {@link #FORMAT} with any change to them or to the analysis
 * of text, and every index is rebuilt from the database.
 */
final class Fields {
  static final String FORMAT = "5";

  /**
   * An index of this format serves until its replacement is built. It has some of today's fields
   * and no others, and ranking treats the missing ones as empty. Keep that true, or name no format
   * here.
   */
  static final String EARLIER_FORMAT = "4";

  static final String DOCUMENT_KEY = "documentKey";
  static final String DOCUMENT_ID = "documentId";
  static final String DOCUMENT_NUMBER = "documentNumber";
  static final String CHUNK_ID = "chunkId";
  static final String CHUNK_NUMBER = "chunkNumber";
  static final String LOG_SEQ = "logSeq";
  static final String DOCUMENT_CHUNKS = "documentChunks";
  static final String TITLE_TERMS = "titleTerms";
  static final String POSITION = "position";
  static final String PLACE = "place";
  static final String LANGUAGE = "language";
  static final String TEXT = "text";
  static final String NGRAMS = "ngrams";
  static final String ENTITY = "entity";
  static final String SUBJECT = "subject";
  static final String RELATION = "relation";
  static final String ADDRESS = "address";
  static final String VECTOR = "vector";
  static final String STORED = "stored";

  // Only a document's last chunk has these. A term's frequency is the number of chunks with it.
  static final String DOCUMENT_TERMS = "documentTerms";
  static final String DOCUMENT_LABELS = "documentLabels";
  static final String DOCUMENT_DATE = "documentDate";

  // All metadata shares three fields, so callers' keys can neither collide with ours nor multiply.
  static final String METADATA = "metadata";
  static final String METADATA_NUMBER = "metadataNumber";
  static final String METADATA_TIME = "metadataTime";

  private static final List<Language> LANGUAGES = List.of(Language.values());

  private Fields() {}

  static String placeTerm(long document, int position) {
    return Long.toHexString(document) + ":" + position;
  }

  static int numberOf(Language language) {
    return LANGUAGES.indexOf(language);
  }

  static Language languageOf(int number) {
    return LANGUAGES.get(number);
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

  static long number(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, 0, 16);
  }
}
