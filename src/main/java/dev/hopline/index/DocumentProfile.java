package dev.hopline.index;

import dev.hopline.core.Internal;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;

/**
 * Document-level ranking data, stored with the document's last chunk.
 *
 * @param labels the folded names of its folders, its file and its metadata values
 * @param date when it was written, as a number such as 20250314; 0 if that is not known
 */
@Internal
public record DocumentProfile(List<String> labels, int date) {
  static Snapshot.SegmentReader<DocumentProfile> reader(LeafReaderContext leaf) throws IOException {
    BinaryDocValues labels = DocValues.getBinary(leaf.reader(), Fields.DOCUMENT_LABELS);
    NumericDocValues dates = DocValues.getNumeric(leaf.reader(), Fields.DOCUMENT_DATE);
    return doc ->
        new DocumentProfile(
            labels.advanceExact(doc)
                ? labels.binaryValue().utf8ToString().lines().toList()
                : List.of(),
            dates.advanceExact(doc) ? (int) dates.longValue() : 0);
  }
}
