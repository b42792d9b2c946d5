package dev.hopline.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/** Reads the {@link TermMatches} of one segment's chunks, in rising order. */
final class TermMatcher implements Snapshot.SegmentReader<TermMatches> {
  /** Two terms that follow each other in the query; the weights of all pairs add up to 1. */
  record Pair(int first, int second, float weight) {}

  private final SegmentCache segment;
  private final List<FieldTerms.Entry> entries;
  private final List<Pair> pairs;
  private final @Nullable NumericDocValues norms;
  private final PostingsEnum[][] postings;
  private final int[][] positions;
  private final int[] counts;

  TermMatcher(
      LeafReaderContext leaf,
      PostingsEnum[][] postings,
      List<FieldTerms.Entry> entries,
      List<Pair> pairs)
      throws IOException {
    this.segment = SegmentCache.of(leaf);
    this.entries = entries;
    this.pairs = pairs;
    this.norms = leaf.reader().getNormValues(Fields.TEXT);
    this.postings = postings;
    this.positions = new int[postings.length][4];
    this.counts = new int[postings.length];
  }

  @Override
  public TermMatches read(int doc) throws IOException {
    long norm = norms != null && norms.advanceExact(doc) ? norms.longValue() : 1;
    float[] scores = new float[postings.length];
    int[] lines = new int[postings.length];
    int inTitle = 0;
    for (int term = 0; term < postings.length; term++) {
      readPositions(term, doc);
      for (int i = 0; i < counts[term]; i++) {
        int bit = TextLayout.bitAt(positions[term][i]);
        lines[term] |= bit;
        inTitle += bit == TextLayout.TITLE ? 1 : 0;
      }
      scores[term] = counts[term] == 0 ? 0 : entries.get(term).scorer().score(counts[term], norm);
    }
    float phraseShare = 0;
    for (Pair pair : pairs) {
      phraseShare += areNeighbours(pair.first(), pair.second()) ? pair.weight() : 0;
    }
    float titleShare = inTitle == 0 ? 0 : Math.min(1, (float) inTitle / segment.titleTerms(doc));
    return new TermMatches(scores, lines, titleShare, phraseShare);
  }

  private void readPositions(int term, int doc) throws IOException {
    counts[term] = 0;
    for (PostingsEnum spelling : postings[term]) {
      if (FieldTerms.reaches(spelling, doc)) {
        int end = counts[term] + spelling.freq();
        positions[term] = ArrayUtil.grow(positions[term], end);
        while (counts[term] < end) {
          positions[term][counts[term]++] = spelling.nextPosition();
        }
      }
    }
    if (postings[term].length > 1) {
      Arrays.sort(positions[term], 0, counts[term]);
    }
  }

  private boolean areNeighbours(int first, int second) {
    for (int i = 0; i < counts[first] && counts[second] > 0; i++) {
      if (Arrays.binarySearch(positions[second], 0, counts[second], positions[first][i] + 1) >= 0) {
        return true;
      }
    }
    return false;
  }
}
