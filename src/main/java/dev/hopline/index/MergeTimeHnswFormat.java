package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.model.RemoteEmbedder;
import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.hnsw.FlatVectorScorerUtil;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene99.Lucene99FlatVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Stores vectors in Lucene's own formats, but builds an HNSW graph only when a merge makes a large
 * segment. Building the graph costs several times what the rest of indexing does, and a merge would
 * build it again. Segments without one are searched exactly.
 *
 * <p>Lucene finds this class by its name through {@code META-INF/services}, so it must be public.
 */
@Internal
public final class MergeTimeHnswFormat extends KnnVectorsFormat {
  /** Below this many chunks, comparing all of them costs about what an HNSW search does. */
  static final int LEAST_CHUNKS_FOR_GRAPH = 3_000;

  private static final String NAME = "HoplineMergeTimeHnsw";
  private static final String WITHOUT_GRAPH = NAME + ".flat";
  private static final int NEIGHBOURS = 16;
  private static final int BUILD_BEAM = 100;

  private final KnnVectorsFormat graph = new Lucene99HnswVectorsFormat(NEIGHBOURS, BUILD_BEAM);
  private final KnnVectorsFormat flat =
      new Lucene99FlatVectorsFormat(FlatVectorScorerUtil.getLucene99FlatVectorsScorer());

  public MergeTimeHnswFormat() {
    super(NAME);
  }

  static Codec codec() {
    KnnVectorsFormat format = new MergeTimeHnswFormat();
    return new Lucene912Codec() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return format;
      }
    };
  }

  static boolean hasGraph(LeafReaderContext leaf) {
    return hasGraph(((SegmentReader) leaf.reader()).getSegmentInfo().info);
  }

  static boolean hasGraph(SegmentInfo segment) {
    return segment.getAttribute(WITHOUT_GRAPH) == null;
  }

  @Override
  public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    if (state.context.mergeInfo != null && state.segmentInfo.maxDoc() >= LEAST_CHUNKS_FOR_GRAPH) {
      return graph.fieldsWriter(state);
    }
    state.segmentInfo.putAttribute(WITHOUT_GRAPH, "true");
    return flat.fieldsWriter(state);
  }

  @Override
  public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
    return (hasGraph(state.segmentInfo) ? graph : flat).fieldsReader(state);
  }

  /** Lucene's own limit of 1,024 is too low for many models. */
  @Override
  public int getMaxDimensions(String field) {
    return RemoteEmbedder.MAX_DIMENSION;
  }
}
