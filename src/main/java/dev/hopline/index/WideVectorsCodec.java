package dev.hopline.index;

import dev.hopline.model.RemoteEmbedder;
import java.io.IOException;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/** Lucene's own codec, less its limit of 1,024 dimensions. The files are stock Lucene's. */
final class WideVectorsCodec extends Lucene912Codec {
  private static final int NEIGHBOURS = 16;
  private static final int BUILD_BEAM = 100;

  private final KnnVectorsFormat format =
      new Wide(new Lucene99HnswVectorsFormat(NEIGHBOURS, BUILD_BEAM));

  @Override
  public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
    return format;
  }

  private static final class Wide extends KnnVectorsFormat {
    private final KnnVectorsFormat stock;

    Wide(KnnVectorsFormat stock) {
      super(stock.getName());
      this.stock = stock;
    }

    @Override
    public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
      return stock.fieldsWriter(state);
    }

    @Override
    public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
      return stock.fieldsReader(state);
    }

    @Override
    public int getMaxDimensions(String field) {
      return RemoteEmbedder.MAX_DIMENSION;
    }
  }
}
