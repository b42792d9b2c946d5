package dev.hopline.index;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import dev.hopline.core.WeightedText;
import dev.hopline.index.analysis.Language;
import dev.hopline.store.Json;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/**
 * A point-in-time view of a tenant's index, limited to a scope: nothing outside the scope can be
 * reached through it. For one thread, and valid only inside {@link Indexes#read}.
 */
@Internal
public final class Snapshot implements Closeable {
  /**
   * Numbers that follow from the document alone, so they are the same whatever the order of
   * ingestion.
   *
   * @param document shared by the chunks of one document
   * @param chunk breaks ties
   * @param documentChunks how many chunks the document has
   */
  public record Identity(long document, long chunk, int documentChunks) {}

  /** Reads one chunk's value from a segment; documents are asked for in rising order. */
  @FunctionalInterface
  interface SegmentReader<T> {
    T read(int doc) throws IOException;
  }

  /** Opens a {@link SegmentReader}. */
  @FunctionalInterface
  interface SegmentOpener<T> {
    SegmentReader<T> open(LeafReaderContext leaf) throws IOException;
  }

  private final LiveSearcher searcher;
  private final List<SegmentCache> segments;
  private final int[] starts;
  private final ChunksInScope slots;
  private final @Nullable EmbedderId embedder;
  private final Closeable release;
  private final StoredFields storedFields;
  private final Map<Integer, IndexedChunk> loaded = new HashMap<>();

  Snapshot(
      LiveSearcher searcher, ChunksInScope slots, @Nullable EmbedderId embedder, Closeable release)
      throws IOException {
    this.searcher = searcher;
    this.segments = searcher.getIndexReader().leaves().stream().map(SegmentCache::of).toList();
    this.starts =
        searcher.getIndexReader().leaves().stream().mapToInt(leaf -> leaf.docBase).toArray();
    this.slots = slots;
    this.embedder = embedder;
    this.release = release;
    this.storedFields = searcher.storedFields();
  }

  /** The model of its vectors. For a while after a change, it is not the tenant's. */
  public @Nullable EmbedderId embedder() {
    return embedder;
  }

  /** How many chunks are in scope. */
  public int size() {
    return slots.size();
  }

  public Keywords keywords(String query) {
    return keywords(query, List.of());
  }

  /** The query's terms, and after them those of the background texts. */
  public Keywords keywords(String query, List<WeightedText> background) {
    return unchecked(() -> new Keywords(this, query, background));
  }

  public Postings postings() {
    return new Postings(this);
  }

  public IndexedChunk load(int slot) {
    return loaded.computeIfAbsent(
        slot,
        key ->
            unchecked(
                () ->
                    Json.read(storedFields.document(slot).get(Fields.STORED), IndexedChunk.class)));
  }

  public Identity identity(int slot) {
    int segment = ReaderUtil.subIndex(slot, starts);
    return segments.get(segment).identity(slot - starts[segment]);
  }

  /** The same as {@link Identity#document}, for loops over many chunks. */
  public long documentOf(int slot) {
    int segment = ReaderUtil.subIndex(slot, starts);
    return segments.get(segment).document(slot - starts[segment]);
  }

  /** The chunk's place in its document, from 0. */
  public int position(int slot) {
    int segment = ReaderUtil.subIndex(slot, starts);
    return segments.get(segment).position(slot - starts[segment]);
  }

  public Language language(int slot) {
    int segment = ReaderUtil.subIndex(slot, starts);
    return segments.get(segment).language(slot - starts[segment]);
  }

  /** English and the languages of the tenant's chunks, the commonest first. */
  public List<Language> languages() {
    return searcher.languages();
  }

  /** The slot of the chunk at that position in the same document; empty beyond its ends. */
  public OptionalInt sibling(int slot, int position) {
    Identity known = identity(slot);
    if (position < 0 || position >= known.documentChunks()) {
      return OptionalInt.empty();
    }
    // A document's chunks lie side by side, unless it is long enough to be added in several blocks.
    int guess = slot + position - position(slot);
    boolean exists = guess >= 0 && guess < searcher.getIndexReader().maxDoc();
    if (exists
        && slots.contains(guess)
        && identity(guess).document() == known.document()
        && position(guess) == position) {
      return OptionalInt.of(guess);
    }
    return postings().slotAt(Fields.placeTerm(known.document(), position));
  }

  /**
   * The slot that carries the terms and the profile of the chunk's document. An index of the
   * earlier format has none, and gives the chunk's own.
   */
  public int lastOfDocument(int slot) {
    return sibling(slot, identity(slot).documentChunks() - 1).orElse(slot);
  }

  /** The profiles at slots from {@link #lastOfDocument}, which must be in rising order. */
  public List<DocumentProfile> profiles(int[] rising) {
    return readEach(rising, DocumentProfile::reader);
  }

  boolean anySegment(Predicate<SegmentCache> test) {
    for (SegmentCache segment : segments) {
      if (test.test(segment)) {
        return true;
      }
    }
    return false;
  }

  SegmentCache segment(LeafReaderContext leaf) {
    return segments.get(leaf.ord);
  }

  /** The vectors of chunks, whose slots must be in rising order. */
  public List<float[]> vectors(int[] rising) {
    return readEach(
        rising,
        leaf -> {
          SegmentReader<float[]> vectors = VectorLayout.reader(leaf);
          return doc -> vectors.read(doc).clone();
        });
  }

  /** The cosine of two vectors of length 1. */
  public static float dot(float[] first, float[] second) {
    return VectorUtil.dotProduct(first, second);
  }

  <T> List<T> readEach(int[] rising, SegmentOpener<T> opener) {
    return unchecked(
        () -> {
          List<T> values = new ArrayList<>(rising.length);
          for (LeafReaderContext leaf : leaves()) {
            int end = leaf.docBase + leaf.reader().maxDoc();
            if (values.size() < rising.length && rising[values.size()] < end) {
              SegmentReader<T> reader = opener.open(leaf);
              while (values.size() < rising.length && rising[values.size()] < end) {
                values.add(reader.read(rising[values.size()] - leaf.docBase));
              }
            }
          }
          return values;
        });
  }

  LiveSearcher searcher() {
    return searcher;
  }

  ChunksInScope slots() {
    return slots;
  }

  List<LeafReaderContext> leaves() {
    return searcher.getIndexReader().leaves();
  }

  static <T> T unchecked(IOSupplier<T> read) {
    try {
      return read.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    release.close();
  }
}
