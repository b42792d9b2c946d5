package dev.hopline.index;

import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * The live chunks of a snapshot that are in scope. Every stage of a search filters by this one bit
 * set.
 */
final class ChunksInScope {
  private final FixedBitSet bits;
  private final int size;

  ChunksInScope(FixedBitSet bits) {
    this.bits = bits;
    this.size = bits.cardinality();
  }

  int size() {
    return size;
  }

  /** How many chunks of the index are deleted or out of scope. */
  int excluded() {
    return bits.length() - size;
  }

  boolean contains(int slot) {
    return bits.get(slot);
  }

  /** The first slot from {@code slot} on, or {@link DocIdSetIterator#NO_MORE_DOCS}. */
  int next(int slot) {
    return slot >= bits.length() ? DocIdSetIterator.NO_MORE_DOCS : bits.nextSetBit(slot);
  }

  /** How many of a segment's chunks are in the set, counting no further than {@code limit}. */
  int count(LeafReaderContext leaf, int limit) {
    if (size == bits.length()) {
      return Math.min(limit, leaf.reader().maxDoc());
    }
    int end = leaf.docBase + leaf.reader().maxDoc();
    int count = 0;
    for (int slot = next(leaf.docBase); slot < end && count < limit; slot = next(slot + 1)) {
      count++;
    }
    return count;
  }

  /** The set as one segment sees it. */
  Bits of(LeafReaderContext leaf) {
    return new Bits() {
      @Override
      public boolean get(int doc) {
        return bits.get(leaf.docBase + doc);
      }

      @Override
      public int length() {
        return leaf.reader().maxDoc();
      }
    };
  }
}
