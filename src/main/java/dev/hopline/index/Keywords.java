package dev.hopline.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;

/** One query's terms in one snapshot, scored by BM25. */
public final class Keywords {
  /** A long query keeps only its rarest terms. */
  private static final int MAX_TERMS = 64;

  /**
   * A term of the query.
   *
   * @param weight its inverse document frequency, which is also the most that it can score
   * @param frequency how many of the tenant's chunks hold it
   */
  public record QueryTerm(String text, float weight, int frequency) {}

  private final Snapshot snapshot;
  private final List<QueryTerm> terms;
  private final List<Weight> weights = new ArrayList<>();

  Keywords(Snapshot snapshot, String query) throws IOException {
    this.snapshot = snapshot;
    LiveSearcher searcher = snapshot.searcher();
    int chunks = searcher.getIndexReader().numDocs();
    List<QueryTerm> all = new ArrayList<>();
    for (String text : new LinkedHashSet<>(TextAnalyzer.terms(query))) {
      int frequency = searcher.liveFrequency(new Term(Fields.TEXT, text));
      // A term that no chunk has weighs like the rarest, not more.
      double counted = Math.max(1, frequency);
      float weight = (float) Math.log(1 + (Math.max(0, chunks - counted) + 0.5) / (counted + 0.5));
      all.add(new QueryTerm(text, weight, frequency));
    }
    if (all.size() > MAX_TERMS) {
      all.removeIf(term -> term.frequency() == 0);
      all.sort(Comparator.comparingInt(QueryTerm::frequency));
    }
    this.terms = List.copyOf(all.subList(0, Math.min(MAX_TERMS, all.size())));
    for (QueryTerm term : terms) {
      weights.add(searcher.createWeight(queryOf(term), ScoreMode.COMPLETE, 1));
    }
  }

  public List<QueryTerm> terms() {
    return terms;
  }

  /** The chunks with the highest sums of term scores, best first. */
  public List<Scored> best(int count) {
    return Snapshot.unchecked(() -> search(count));
  }

  private List<Scored> search(int count) throws IOException {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    terms.forEach(term -> any.add(queryOf(term), BooleanClause.Occur.SHOULD));
    LiveSearcher searcher = snapshot.searcher();
    Weight weight = searcher.createWeight(searcher.rewrite(any.build()), ScoreMode.TOP_SCORES, 1);
    TopScoreDocCollector collector =
        new TopScoreDocCollectorManager(count, null, count, false).newCollector();
    for (LeafReaderContext leaf : snapshot.leaves()) {
      BulkScorer scorer = weight.bulkScorer(leaf);
      if (scorer != null) {
        scorer.score(
            collector.getLeafCollector(leaf),
            snapshot.slots().of(leaf),
            0,
            DocIdSetIterator.NO_MORE_DOCS);
      }
    }
    return Arrays.stream(collector.topDocs().scoreDocs)
        .map(hit -> new Scored(hit.doc, hit.score))
        .toList();
  }

  /** For each chunk, its score for each of {@link #terms}. Slots must be in rising order. */
  public List<float[]> termScores(int[] rising) {
    return snapshot.readEach(
        rising,
        leaf -> {
          Scorer[] scorers = new Scorer[weights.size()];
          for (int term = 0; term < scorers.length; term++) {
            scorers[term] = weights.get(term).scorer(leaf);
          }
          return doc -> scoresOf(scorers, doc);
        });
  }

  private static float[] scoresOf(Scorer[] scorers, int doc) throws IOException {
    float[] scores = new float[scorers.length];
    for (int term = 0; term < scorers.length; term++) {
      Scorer scorer = scorers[term];
      if (scorer != null && scorer.docID() < doc) {
        scorer.iterator().advance(doc);
      }
      if (scorer != null && scorer.docID() == doc) {
        scores[term] = scorer.score();
      }
    }
    return scores;
  }

  private static Query queryOf(QueryTerm term) {
    return new TermQuery(new Term(Fields.TEXT, term.text()));
  }
}
