package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.Scope;
import dev.hopline.store.TenantStore;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;

/** Nearest neighbours from the tenant's own index: exact for few chunks, by HNSW for many. */
@Internal
public final class LuceneVectors implements VectorIndex {
  /** Up to this many chunks, comparing all of them costs about what an HNSW search does. */
  private static final int EXACT_UP_TO = 6_000;

  private static final int EXACT_SEGMENT_UP_TO = 1_000;

  /** HNSW misses near neighbours when it keeps fewer candidates than this. */
  private static final int SMALLEST_BEAM = 200;

  /** A larger index has more clusters of similar chunks, in which a narrow search gets stuck. */
  private static final int CHUNKS_A_CANDIDATE = 300;

  private static final int LARGEST_BEAM = 400;

  @Override
  public List<Scored> nearest(
      TenantStore tenant, Snapshot snapshot, Scope scope, float[] query, int count) {
    return Snapshot.unchecked(() -> search(snapshot, query, count));
  }

  private static List<Scored> search(Snapshot snapshot, float[] query, int count)
      throws IOException {
    ChunksInScope slots = snapshot.slots();
    int beam = Math.max(SMALLEST_BEAM, Math.min(LARGEST_BEAM, slots.size() / CHUNKS_A_CANDIDATE));
    TopChunks best = new TopChunks(snapshot, count);
    for (LeafReaderContext leaf : snapshot.leaves()) {
      int inScope = slots.count(leaf, Integer.MAX_VALUE);
      boolean approximate =
          slots.size() > EXACT_UP_TO
              && inScope > EXACT_SEGMENT_UP_TO
              && MergeTimeHnswFormat.hasGraph(leaf);
      // Under a narrow filter an HNSW search can cost more than an exact one; it then gives up.
      if (!approximate
          || !new HnswSearch(leaf, query)
              .offerNearest(slots.of(leaf), Math.max(count, beam), inScope, best)) {
        ExactSearch.compareAll(leaf, slots, query, best);
      }
    }
    return best.toList();
  }
}
