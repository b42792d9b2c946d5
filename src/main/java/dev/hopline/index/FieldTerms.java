package dev.hopline.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.BytesRef;

/** Looks a query's terms up in one field of a snapshot, and scores them by BM25. */
final class FieldTerms {
  /** Lucene refuses a query with more than 1,024 clauses. */
  private static final int MAX_CLAUSES = 512;

  /**
   * One spelling of a term that live chunks hold.
   *
   * @param states where it is in each segment's dictionary, so that it is looked up only once
   */
  record Spelling(String text, TermStates states, int frequency) {}

  /**
   * A term with all its spellings, which share one inverse document frequency.
   *
   * @param weight the most that it can score
   */
  record Entry(
      List<Spelling> spellings, int frequency, float weight, Similarity.SimScorer scorer) {}

  private final Snapshot snapshot;
  private final String field;
  private final CollectionStatistics collection;
  private final TermsEnum[] dictionaries;

  FieldTerms(Snapshot snapshot, String field) throws IOException {
    this.snapshot = snapshot;
    this.field = field;
    this.collection = snapshot.searcher().collectionStatistics(field);
    this.dictionaries = new TermsEnum[snapshot.leaves().size()];
    for (LeafReaderContext leaf : snapshot.leaves()) {
      dictionaries[leaf.ord] = Terms.getTerms(leaf.reader(), field).iterator();
    }
  }

  /** Those of the spellings that live chunks hold. */
  List<Spelling> lookUp(Collection<String> texts) throws IOException {
    LiveSearcher searcher = snapshot.searcher();
    List<Spelling> found = new ArrayList<>();
    for (String text : texts) {
      Term term = new Term(field, text);
      TermStates states = new TermStates(searcher.getTopReaderContext());
      for (LeafReaderContext leaf : snapshot.leaves()) {
        TermsEnum dictionary = dictionaries[leaf.ord];
        if (dictionary.seekExact(term.bytes())) {
          states.register(
              dictionary.termState(), leaf.ord, dictionary.docFreq(), dictionary.totalTermFreq());
        }
      }
      int frequency = searcher.liveFrequency(term, states.docFreq());
      if (frequency > 0) {
        found.add(new Spelling(text, states, frequency));
      }
    }
    return found;
  }

  Entry entryOf(List<Spelling> spellings, float boost) {
    int frequency = spellings.stream().mapToInt(Spelling::frequency).sum();
    long counted = counted(frequency);
    TermStatistics statistics = new TermStatistics(new BytesRef(field), counted, counted);
    Similarity.SimScorer scorer =
        snapshot.searcher().getSimilarity().scorer(boost, collection, statistics);
    return new Entry(spellings, frequency, boost * idfOf(counted), scorer);
  }

  /** A term that no chunk has weighs like the rarest, not more. */
  private long counted(long frequency) {
    return Math.max(1, Math.min(frequency, collection.docCount()));
  }

  float idfOf(long frequency) {
    long counted = counted(frequency);
    return (float) Math.log(1 + (collection.docCount() - counted + 0.5) / (counted + 0.5));
  }

  /** Whether any chunk in scope holds one of the spellings. */
  boolean isInScope(List<Spelling> spellings) throws IOException {
    if (spellings.stream().anyMatch(one -> one.frequency() > snapshot.slots().excluded())) {
      return true;
    }
    for (LeafReaderContext leaf : snapshot.leaves()) {
      for (PostingsEnum chunks : postings(leaf, spellings, PostingsEnum.NONE)) {
        while (chunks.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          if (snapshot.slots().contains(leaf.docBase + chunks.docID())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The chunks in scope with the highest sums of term scores, best first. */
  List<Scored> best(List<Entry> entries, int count) throws IOException {
    Weight weight = snapshot.searcher().createWeight(anyOf(entries), ScoreMode.TOP_SCORES, 1);
    TopChunks best = new TopChunks(snapshot, count);
    for (LeafReaderContext leaf : snapshot.leaves()) {
      BulkScorer scorer = weight.bulkScorer(leaf);
      if (scorer != null) {
        scorer.score(
            best.collector(leaf), snapshot.slots().of(leaf), 0, DocIdSetIterator.NO_MORE_DOCS);
      }
    }
    return best.toList();
  }

  private Query anyOf(List<Entry> entries) {
    List<Query> clauses = new ArrayList<>();
    for (Entry entry : entries) {
      for (Spelling spelling : entry.spellings()) {
        Query term = new TermQuery(new Term(field, spelling.text()), spelling.states());
        // Lucene weighs each spelling by its own rarity, which the boost undoes.
        clauses.add(new BoostQuery(term, entry.weight() / idfOf(spelling.frequency())));
      }
    }
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    clauses.stream()
        .limit(MAX_CLAUSES)
        .forEach(clause -> any.add(clause, BooleanClause.Occur.SHOULD));
    return any.build();
  }

  /** How often each chunk holds each entry. Slots must be in rising order. */
  List<TermCounts> counts(List<Entry> entries, int[] rising) {
    return snapshot.readEach(
        rising,
        leaf -> {
          PostingsEnum[][] postings = postingsOfEach(leaf, entries, PostingsEnum.FREQS);
          NumericDocValues norms = leaf.reader().getNormValues(field);
          return doc ->
              count(
                  entries,
                  postings,
                  doc,
                  norms != null && norms.advanceExact(doc) ? norms.longValue() : 1);
        });
  }

  private static TermCounts count(
      List<Entry> entries, PostingsEnum[][] postings, int doc, long norm) throws IOException {
    int[] counts = new int[entries.size()];
    double score = 0;
    for (int term = 0; term < counts.length; term++) {
      for (PostingsEnum spelling : postings[term]) {
        counts[term] += reaches(spelling, doc) ? spelling.freq() : 0;
      }
      score += counts[term] == 0 ? 0 : entries.get(term).scorer().score(counts[term], norm);
    }
    return new TermCounts(counts, score);
  }

  /** Moves the postings on to the chunk, and says whether they hold it. */
  static boolean reaches(PostingsEnum postings, int doc) throws IOException {
    return (postings.docID() < doc ? postings.advance(doc) : postings.docID()) == doc;
  }

  /** For each entry, the postings of those of its spellings that the segment has. */
  PostingsEnum[][] postingsOfEach(LeafReaderContext leaf, List<Entry> entries, int flags)
      throws IOException {
    PostingsEnum[][] postings = new PostingsEnum[entries.size()][];
    for (int term = 0; term < postings.length; term++) {
      postings[term] = postings(leaf, entries.get(term).spellings(), flags);
    }
    return postings;
  }

  private PostingsEnum[] postings(LeafReaderContext leaf, List<Spelling> spellings, int flags)
      throws IOException {
    List<PostingsEnum> postings = new ArrayList<>();
    for (Spelling spelling : spellings) {
      TermState state = spelling.states().get(leaf);
      if (state != null) {
        dictionaries[leaf.ord].seekExact(new BytesRef(spelling.text()), state);
        postings.add(dictionaries[leaf.ord].postings(null, flags));
      }
    }
    return postings.toArray(PostingsEnum[]::new);
  }
}
