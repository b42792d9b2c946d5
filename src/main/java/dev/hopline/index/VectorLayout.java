package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.Vectors;
import java.io.IOException;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.util.BytesRef;

/** How a tenant's Lucene index keeps its vectors. Changing it has the index rebuilt. */
@Internal
public enum VectorLayout {
  /** In an HNSW graph, for {@link LuceneVectors}. */
  GRAPH,
  /** As plain values, which is much cheaper to write, for when another index finds neighbours. */
  FLAT;

  Field field(float[] vector) {
    return this == GRAPH
        ? new KnnFloatVectorField(Fields.VECTOR, vector, VectorSimilarityFunction.DOT_PRODUCT)
        : new BinaryDocValuesField(Fields.VECTOR, new BytesRef(Vectors.toBytes(vector)));
  }

  /** Reads a segment of either layout. A vector is valid until the next one is read. */
  static Snapshot.SegmentReader<float[]> reader(LeafReaderContext leaf) throws IOException {
    BinaryDocValues flat = leaf.reader().getBinaryDocValues(Fields.VECTOR);
    if (flat != null) {
      return doc -> {
        flat.advanceExact(doc);
        return Vectors.fromBytes(BytesRef.deepCopyOf(flat.binaryValue()).bytes);
      };
    }
    FloatVectorValues graph = leaf.reader().getFloatVectorValues(Fields.VECTOR);
    return doc -> {
      graph.advance(doc);
      return graph.vectorValue();
    };
  }
}
