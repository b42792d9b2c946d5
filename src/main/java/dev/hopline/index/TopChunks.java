package dev.hopline.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.jspecify.annotations.Nullable;

/** A top-k collector of chunks. Ties are broken by chunk id, and not by the order of ingestion. */
final class TopChunks {
  private final int count;
  private final Comparator<Scored> bestFirst;
  private final PriorityQueue<Scored> worstFirst;

  TopChunks(Snapshot snapshot, int count) {
    this.count = count;
    this.bestFirst =
        (first, second) -> {
          int byScore = Float.compare(second.score(), first.score());
          return byScore != 0
              ? byScore
              : Long.compare(
                  snapshot.identity(first.slot()).chunk(),
                  snapshot.identity(second.slot()).chunk());
        };
    this.worstFirst = new PriorityQueue<>(bestFirst.reversed());
  }

  void offer(int slot, float score) {
    if (score >= leastScore()) {
      worstFirst.add(new Scored(slot, score));
      if (worstFirst.size() > count) {
        worstFirst.remove();
      }
    }
  }

  private float leastScore() {
    return worstFirst.size() < count ? Float.NEGATIVE_INFINITY : worstFirst.element().score();
  }

  /** Collects a segment's matches, and lets Lucene skip those that cannot be among the best. */
  LeafCollector collector(LeafReaderContext leaf) {
    return new LeafCollector() {
      private @Nullable Scorable scorer;
      private float announced;

      @Override
      public void setScorer(Scorable current) throws IOException {
        scorer = current;
        announced = 0;
        announce();
      }

      @Override
      public void collect(int doc) throws IOException {
        offer(leaf.docBase + doc, requireNonNull(scorer).score());
        announce();
      }

      private void announce() throws IOException {
        if (leastScore() > announced) {
          announced = leastScore();
          requireNonNull(scorer).setMinCompetitiveScore(announced);
        }
      }
    };
  }

  List<Scored> toList() {
    return worstFirst.stream().sorted(bestFirst).toList();
  }
}
