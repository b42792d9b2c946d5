package dev.hopline.index;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Scope;
import dev.hopline.index.analysis.Language;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherFactory;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/**
 * A searcher whose statistics count only live chunks. Lucene's own include deleted ones until they
 * are merged away, so a score would depend on what the tenant once held.
 *
 * <p>A {@link #confinedTo confined} searcher treats chunks outside its scope as deleted.
 */
final class LiveSearcher extends IndexSearcher {
  static final SearcherFactory FACTORY =
      new SearcherFactory() {
        @Override
        public IndexSearcher newSearcher(IndexReader reader, @Nullable IndexReader previous)
            throws IOException {
          return new LiveSearcher(
              reader,
              liveChunks(reader),
              CACHE_BYTES + (long) CACHED_CONFINEMENTS * bytesOfConfinement(reader));
        }
      };

  /** The base size of each cache of scopes, to which room for 16 confined searchers is added. */
  private static final int CACHE_BYTES = 1 << 20;

  private static final int CACHED_CONFINEMENTS = 16;
  private static final int CACHED_TERMS = 500;
  private static final int BYTES_AN_ENTRY = 200;

  private final FixedBitSet live;
  private final boolean allAreLive;
  private final int[] liveIn;
  private final List<Language> languages;
  private final Map<String, CollectionStatistics> statistics = new HashMap<>();
  private final Cache<String, ChunksInScope> scopes;
  private final Cache<Term, Integer> frequencies =
      Caffeine.newBuilder().maximumSize(CACHED_TERMS).executor(Runnable::run).build();

  private final Cache<String, LiveSearcher> confinements;
  private final ChunksInScope all;

  /** {@code cacheBytes} bounds each of its caches of scopes. */
  private LiveSearcher(IndexReader reader, FixedBitSet live, long cacheBytes) throws IOException {
    super(reader);
    setQueryCache(null);
    this.live = live;
    this.all = new ChunksInScope(live);
    this.scopes = cache(cacheBytes, bytesOfSet(reader));
    this.confinements = cache(cacheBytes, bytesOfConfinement(reader));
    this.allAreLive = live.cardinality() == reader.maxDoc();
    this.liveIn = new int[reader.leaves().size()];
    Map<Language, Integer> chunksIn = new EnumMap<>(Map.of(Language.ENGLISH, 0));
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentCache segment = SegmentCache.of(leaf);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (live.get(leaf.docBase + doc)) {
          liveIn[leaf.ord]++;
          chunksIn.merge(segment.language(doc), 1, Integer::sum);
        }
      }
    }
    languages =
        chunksIn.entrySet().stream()
            .sorted(Map.Entry.<Language, Integer>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    for (String field : List.of(Fields.TEXT, Fields.NGRAMS, Fields.DOCUMENT_TERMS)) {
      statistics.put(field, measure(field));
    }
  }

  private static <V> Cache<String, V> cache(long maxBytes, int bytesAnEntry) {
    return Caffeine.newBuilder()
        .maximumSize(Math.max(1, maxBytes / bytesAnEntry))
        .executor(Runnable::run)
        .build();
  }

  private static int bytesOfSet(IndexReader reader) {
    return BYTES_AN_ENTRY + reader.maxDoc() / Byte.SIZE;
  }

  /**
   * Estimates the memory of a confined searcher: its bit set, two cached scopes, and its cached
   * term frequencies.
   */
  private static int bytesOfConfinement(IndexReader reader) {
    return 3 * bytesOfSet(reader) + CACHED_TERMS * BYTES_AN_ENTRY;
  }

  private static FixedBitSet liveChunks(IndexReader reader) {
    FixedBitSet live = new FixedBitSet(reader.maxDoc());
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits alive = leaf.reader().getLiveDocs();
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (alive == null || alive.get(doc)) {
          live.set(leaf.docBase + doc);
        }
      }
    }
    return live;
  }

  /**
   * A searcher over the same reader whose statistics count only the scope. Otherwise a word's score
   * would tell how many hidden documents hold it.
   */
  LiveSearcher confinedTo(Scope scope) throws IOException {
    if (scope.equals(Scope.ALL)) {
      return this;
    }
    String key = scope.digest();
    LiveSearcher confined = confinements.getIfPresent(key);
    if (confined == null) {
      FixedBitSet inScope = new ScopeMatcher(this, live).match(scope);
      confined = new LiveSearcher(getIndexReader(), inScope, 2L * bytesOfSet(getIndexReader()));
      confinements.put(key, confined);
    }
    return confined;
  }

  private CollectionStatistics measure(String field) throws IOException {
    long chunks = 0;
    long length = 0;
    for (LeafReaderContext leaf : leafContexts) {
      NumericDocValues norms = leaf.reader().getNormValues(field);
      while (norms != null && norms.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live.get(leaf.docBase + norms.docID()) && norms.longValue() != 0) {
          chunks++;
          length += SmallFloat.byte4ToInt((byte) norms.longValue());
        }
      }
    }
    chunks = Math.max(1, chunks);
    return new CollectionStatistics(field, chunks, chunks, Math.max(chunks, length), chunks);
  }

  /** English and the languages of the live chunks, the commonest first. */
  List<Language> languages() {
    return languages;
  }

  ChunksInScope slotsIn(Scope scope) throws IOException {
    if (scope.equals(Scope.ALL)) {
      return all;
    }
    String key = scope.digest();
    ChunksInScope slots = scopes.getIfPresent(key);
    if (slots == null) {
      slots = new ChunksInScope(new ScopeMatcher(this, live).match(scope));
      scopes.put(key, slots);
    }
    return slots;
  }

  /** How many live chunks hold the term, given how many hold it with the deleted ones. */
  int liveFrequency(Term term, int withDeleted) throws IOException {
    if (withDeleted == 0 || allAreLive) {
      return withDeleted;
    }
    Integer known = frequencies.getIfPresent(term);
    int frequency = known != null ? known : countLive(term);
    frequencies.put(term, frequency);
    return frequency;
  }

  private int countLive(Term term) throws IOException {
    int count = 0;
    for (LeafReaderContext leaf : leafContexts) {
      if (liveIn[leaf.ord] == leaf.reader().maxDoc()) {
        count += leaf.reader().docFreq(term);
        continue;
      }
      PostingsEnum postings = leaf.reader().postings(term, PostingsEnum.NONE);
      while (postings != null && postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        count += live.get(leaf.docBase + postings.docID()) ? 1 : 0;
      }
    }
    return count;
  }

  @Override
  public TermStatistics termStatistics(Term term, int docFreq, long totalTermFreq)
      throws IOException {
    int frequency = Math.max(1, liveFrequency(term, docFreq));
    return new TermStatistics(term.bytes(), frequency, frequency);
  }

  @Override
  public CollectionStatistics collectionStatistics(String field) {
    return requireNonNull(statistics.get(field));
  }
}
