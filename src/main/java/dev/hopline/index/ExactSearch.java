package dev.hopline.index;

import dev.hopline.core.Internal;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;

/** Finds nearest neighbours in a snapshot by comparing vectors one by one, in either layout. */
@Internal
public final class ExactSearch {
  private ExactSearch() {}

  /** The nearest of all chunks in scope. */
  public static List<Scored> all(Snapshot snapshot, float[] query, int count) {
    return Snapshot.unchecked(() -> search(snapshot, snapshot.slots(), query, count));
  }

  /** The nearest of the given chunks and of those in scope that changed after that log entry. */
  public static List<Scored> among(
      Snapshot snapshot, Set<Integer> given, long changedAfterSeq, float[] query, int count) {
    return Snapshot.unchecked(
        () -> {
          FixedBitSet candidates = changedAfter(snapshot, changedAfterSeq);
          given.forEach(candidates::set);
          return search(snapshot, new ChunksInScope(candidates), query, count);
        });
  }

  private static FixedBitSet changedAfter(Snapshot snapshot, long seq) throws IOException {
    IndexSearcher searcher = snapshot.searcher();
    Query newer = LongPoint.newRangeQuery(Fields.LOG_SEQ, seq + 1, Long.MAX_VALUE);
    Weight weight = searcher.createWeight(searcher.rewrite(newer), ScoreMode.COMPLETE_NO_SCORES, 1);
    FixedBitSet changed = new FixedBitSet(searcher.getIndexReader().maxDoc());
    for (LeafReaderContext leaf : snapshot.leaves()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (snapshot.slots().contains(leaf.docBase + docs.docID())) {
          changed.set(leaf.docBase + docs.docID());
        }
      }
    }
    return changed;
  }

  private static List<Scored> search(
      Snapshot snapshot, ChunksInScope slots, float[] query, int count) throws IOException {
    TopChunks best = new TopChunks(snapshot, count);
    for (LeafReaderContext leaf : snapshot.leaves()) {
      compareAll(leaf, slots, query, best);
    }
    return best.toList();
  }

  static void compareAll(LeafReaderContext leaf, ChunksInScope slots, float[] query, TopChunks best)
      throws IOException {
    Snapshot.SegmentReader<float[]> vectors = VectorLayout.reader(leaf);
    int end = leaf.docBase + leaf.reader().maxDoc();
    for (int slot = slots.next(leaf.docBase); slot < end; slot = slots.next(slot + 1)) {
      best.offer(slot, Snapshot.dot(query, vectors.read(slot - leaf.docBase)));
    }
  }
}
