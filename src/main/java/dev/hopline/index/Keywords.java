package dev.hopline.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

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
  private final List<TermMatcher.Pair> pairs;
  private final List<Similarity.SimScorer> scorers = new ArrayList<>();

  /** Where each term is in each segment's dictionary, so that it is looked up only once. */
  private final Map<String, TermStates> states = new HashMap<>();

  Keywords(Snapshot snapshot, String query) throws IOException {
    this.snapshot = snapshot;
    List<String> sequence = TextAnalyzer.terms(query);
    List<QueryTerm> all = new ArrayList<>();
    for (String text : new LinkedHashSet<>(sequence)) {
      all.add(lookUp(text));
    }
    if (all.size() > MAX_TERMS) {
      all.removeIf(term -> term.frequency() == 0);
      all.sort(Comparator.comparingInt(QueryTerm::frequency));
    }
    this.terms = List.copyOf(all.subList(0, Math.min(MAX_TERMS, all.size())));
    this.pairs = pairsOf(sequence, terms);
    LiveSearcher searcher = snapshot.searcher();
    CollectionStatistics collection = searcher.collectionStatistics(Fields.TEXT);
    for (QueryTerm term : terms) {
      int frequency = Math.max(1, term.frequency());
      TermStatistics statistics =
          new TermStatistics(new BytesRef(term.text()), frequency, frequency);
      scorers.add(searcher.getSimilarity().scorer(1, collection, statistics));
    }
  }

  private QueryTerm lookUp(String text) throws IOException {
    LiveSearcher searcher = snapshot.searcher();
    Term term = new Term(Fields.TEXT, text);
    TermStates found = TermStates.build(searcher, term, true);
    states.put(text, found);
    int frequency = searcher.liveFrequency(term, found.docFreq());
    // A term that no chunk has weighs like the rarest, not more.
    double counted = Math.max(1, frequency);
    double without = Math.max(0, searcher.getIndexReader().numDocs() - counted);
    return new QueryTerm(text, (float) Math.log(1 + (without + 0.5) / (counted + 0.5)), frequency);
  }

  /** A pair weighs as much as its commoner term. */
  private static List<TermMatcher.Pair> pairsOf(List<String> sequence, List<QueryTerm> terms) {
    List<String> texts = terms.stream().map(QueryTerm::text).toList();
    List<TermMatcher.Pair> pairs = new ArrayList<>();
    for (int i = 1; i < sequence.size() && pairs.size() < MAX_TERMS; i++) {
      int first = texts.indexOf(sequence.get(i - 1));
      int second = texts.indexOf(sequence.get(i));
      if (first >= 0 && second >= 0) {
        float weight = Math.min(terms.get(first).weight(), terms.get(second).weight());
        pairs.add(new TermMatcher.Pair(first, second, weight));
      }
    }
    float total = (float) pairs.stream().mapToDouble(TermMatcher.Pair::weight).sum();
    return pairs.stream()
        .map(pair -> new TermMatcher.Pair(pair.first(), pair.second(), pair.weight() / total))
        .toList();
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
    for (QueryTerm term : terms) {
      any.add(
          new TermQuery(new Term(Fields.TEXT, term.text()), states.get(term.text())),
          BooleanClause.Occur.SHOULD);
    }
    LiveSearcher searcher = snapshot.searcher();
    Weight weight = searcher.createWeight(any.build(), ScoreMode.TOP_SCORES, 1);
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

  /** Where each chunk holds the terms. Slots must be in rising order. */
  public List<TermMatches> matches(int[] rising) {
    return snapshot.readEach(rising, leaf -> new TermMatcher(leaf, postings(leaf), scorers, pairs));
  }

  private @Nullable PostingsEnum[] postings(LeafReaderContext leaf) throws IOException {
    @Nullable PostingsEnum[] postings = new PostingsEnum[terms.size()];
    TermsEnum dictionary = Terms.getTerms(leaf.reader(), Fields.TEXT).iterator();
    for (int term = 0; term < postings.length; term++) {
      String text = terms.get(term).text();
      TermState state = requireNonNull(states.get(text)).get(leaf);
      if (state != null) {
        dictionary.seekExact(new BytesRef(text), state);
        postings[term] = dictionary.postings(null, PostingsEnum.POSITIONS);
      }
    }
    return postings;
  }
}
