package dev.hopline.index;

import dev.hopline.index.analysis.Language;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;

/** An in-memory cache of the per-chunk values of one segment that ranking reads most often. */
final class SegmentCache {
  /** An entry goes when its segment is closed. */
  private static final Map<IndexReader.CacheKey, SegmentCache> OPEN = new ConcurrentHashMap<>();

  private final long[] documents;
  private final long[] chunks;
  private final int[] documentChunks;
  private final int[] positions;
  private final int[] languages;
  private final int[] titleTerms;
  private final SubjectPrefixes subjects;
  private final NameFilter names;

  private SegmentCache(LeafReader reader) throws IOException {
    this.documents = values(reader, Fields.DOCUMENT_NUMBER);
    this.chunks = values(reader, Fields.CHUNK_NUMBER);
    this.documentChunks = narrow(values(reader, Fields.DOCUMENT_CHUNKS));
    this.positions = narrow(values(reader, Fields.POSITION));
    this.languages = narrow(values(reader, Fields.LANGUAGE));
    this.titleTerms = narrow(values(reader, Fields.TITLE_TERMS));
    this.subjects = new SubjectPrefixes(reader);
    this.names = new NameFilter(reader);
  }

  static SegmentCache of(LeafReaderContext leaf) {
    IndexReader.CacheHelper core = leaf.reader().getCoreCacheHelper();
    return OPEN.computeIfAbsent(
        core.getKey(),
        key -> {
          core.addClosedListener(OPEN::remove);
          return Snapshot.unchecked(() -> new SegmentCache(leaf.reader()));
        });
  }

  private static long[] values(LeafReader reader, String field) throws IOException {
    long[] values = new long[reader.maxDoc()];
    NumericDocValues stored = DocValues.getNumeric(reader, field);
    while (stored.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      values[stored.docID()] = stored.longValue();
    }
    return values;
  }

  private static int[] narrow(long[] values) {
    return Arrays.stream(values).mapToInt(Math::toIntExact).toArray();
  }

  Snapshot.Identity identity(int doc) {
    return new Snapshot.Identity(documents[doc], chunks[doc], documentChunks[doc]);
  }

  long document(int doc) {
    return documents[doc];
  }

  int position(int doc) {
    return positions[doc];
  }

  Language language(int doc) {
    return Fields.languageOf(languages[doc]);
  }

  int titleTerms(int doc) {
    return titleTerms[doc];
  }

  SubjectPrefixes subjects() {
    return subjects;
  }

  NameFilter names() {
    return names;
  }
}
