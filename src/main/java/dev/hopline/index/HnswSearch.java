package dev.hopline.index;

import java.io.IOException;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.hnsw.HnswGraphProvider;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.apache.lucene.util.hnsw.NeighborQueue;
import org.apache.lucene.util.hnsw.RandomAccessVectorValues;

/**
 * One search of a segment's HNSW graph, with a beam on every level. Lucene's own search descends
 * the upper levels greedily. Among many near-copies it then lands in the wrong cluster, and the
 * bottom level, whose links stay within clusters, does not lead out of it.
 *
 * <p>Every chunk has a vector, so a node's number is its chunk's number in the segment.
 */
final class HnswSearch {
  private static final int BEAM_ABOVE_LEVEL_ONE = 16;
  private static final int CHUNKS_A_CANDIDATE_ON_LEVEL_ONE = 2_500;
  private static final int SMALLEST_BEAM_ON_LEVEL_ONE = 30;
  private static final int LARGEST_BEAM_ON_LEVEL_ONE = 200;

  private final LeafReaderContext leaf;
  private final HnswGraph graph;
  private final RandomAccessVectorValues.Floats vectors;
  private final float[] query;
  private final FixedBitSet visited;
  private int comparisonsLeft;

  HnswSearch(LeafReaderContext leaf, float[] query) throws IOException {
    KnnVectorsReader fields = ((CodecReader) leaf.reader()).getVectorReader();
    KnnVectorsReader field =
        ((PerFieldKnnVectorsFormat.FieldsReader) fields).getFieldReader(Fields.VECTOR);
    this.leaf = leaf;
    this.graph = ((HnswGraphProvider) field).getGraph(Fields.VECTOR);
    this.vectors = (RandomAccessVectorValues.Floats) field.getFloatVectorValues(Fields.VECTOR);
    this.query = query;
    this.visited = new FixedBitSet(graph.size());
  }

  /**
   * Offers the {@code beam} nearest accepted chunks. If that takes more than {@code maxComparisons}
   * on the bottom level, it offers none and returns false.
   */
  boolean offerNearest(Bits accepted, int beam, int maxComparisons, TopChunks best)
      throws IOException {
    Bits all = new Bits.MatchAllBits(graph.size());
    NeighborQueue nearest = new NeighborQueue(1, false);
    nearest.add(graph.entryNode(), similarityOf(graph.entryNode()));
    comparisonsLeft = Integer.MAX_VALUE;
    for (int level = graph.numLevels() - 1; level > 0; level--) {
      nearest =
          searchLevel(level, nearest, level == 1 ? beamOnLevelOne() : BEAM_ABOVE_LEVEL_ONE, all);
    }
    comparisonsLeft = maxComparisons;
    nearest = searchLevel(0, nearest, beam, accepted);
    if (comparisonsLeft <= 0) {
      return false;
    }
    while (nearest.size() > 0) {
      float score = nearest.topScore();
      best.offer(leaf.docBase + nearest.pop(), score);
    }
    return true;
  }

  private int beamOnLevelOne() {
    int beam = graph.size() / CHUNKS_A_CANDIDATE_ON_LEVEL_ONE;
    return Math.max(SMALLEST_BEAM_ON_LEVEL_ONE, Math.min(LARGEST_BEAM_ON_LEVEL_ONE, beam));
  }

  /** The nearest accepted nodes that the level leads to from the entries, worst first. */
  private NeighborQueue searchLevel(int level, NeighborQueue entries, int beam, Bits accepted)
      throws IOException {
    NeighborQueue bestFirst = new NeighborQueue(beam, true);
    NeighborQueue worstFirst = new NeighborQueue(beam, false);
    visited.clear();
    while (entries.size() > 0) {
      float score = entries.topScore();
      int node = entries.pop();
      visited.set(node);
      bestFirst.add(node, score);
      if (accepted.get(node)) {
        worstFirst.insertWithOverflow(node, score);
      }
    }
    while (bestFirst.size() > 0
        && comparisonsLeft > 0
        && isCompetitive(bestFirst.topScore(), worstFirst, beam)) {
      graph.seek(level, bestFirst.pop());
      for (int node = graph.nextNeighbor();
          node != DocIdSetIterator.NO_MORE_DOCS;
          node = graph.nextNeighbor()) {
        if (!visited.getAndSet(node)) {
          comparisonsLeft--;
          float score = similarityOf(node);
          if (isCompetitive(score, worstFirst, beam)) {
            bestFirst.add(node, score);
            if (accepted.get(node)) {
              worstFirst.insertWithOverflow(node, score);
            }
          }
        }
      }
    }
    return worstFirst;
  }

  private static boolean isCompetitive(float score, NeighborQueue worstFirst, int beam) {
    return worstFirst.size() < beam || score >= worstFirst.topScore();
  }

  private float similarityOf(int node) throws IOException {
    return Snapshot.dot(query, vectors.vectorValue(node));
  }
}
