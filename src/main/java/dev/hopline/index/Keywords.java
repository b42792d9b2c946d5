package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.WeightedText;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Ngrams;
import dev.hopline.index.analysis.Word;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;

/** One query's terms in one snapshot, scored by BM25 in chunks, documents and n-grams. */
@Internal
public final class Keywords {
  private static final int MAX_PAIRS = 64;

  /** A long query keeps only its rarest n-grams, and proposes chunks by fewer still. */
  private static final int MAX_NGRAMS = 64;

  private static final int NGRAMS_SEARCHED = 16;

  private static final int MAX_BACKGROUND_TERMS = 24;
  private static final double TERMS_OF_A_TURN = 6;

  /**
   * A term of the query.
   *
   * @param weight its inverse document frequency, which is also the most that it can score
   * @param frequency how many of the tenant's chunks hold it
   * @param word the query's first word for it
   * @param spellings the terms of the index that it matches
   */
  public record QueryTerm(
      String text, float weight, int frequency, Word word, List<String> spellings, Kind kind) {

    /** How a term was found in the index. */
    public enum Kind {
      WORD,
      DATE,
      /** No chunk in scope has it, so it stands for words that are spelt nearly the same. */
      CORRECTED,
      /** No chunk in scope has it or anything like it. */
      UNKNOWN,
      /** It is not in the query itself, but in a {@link WeightedText} added to it. */
      BACKGROUND
    }

    /** Whether it is written like a name or an identifier: with a capital or a digit. */
    public boolean isName() {
      return word.isCapitalised() || word.hasDigit();
    }

    public QueryTerm(String text, float weight, int frequency) {
      this(text, weight, frequency, new Word(text, false), List.of(text), Kind.WORD);
    }
  }

  private final Snapshot snapshot;
  private final Language language;
  private final List<QueryTerm> terms;
  private final List<TermMatcher.Pair> pairs;
  private final FieldTerms text;
  private final List<FieldTerms.Entry> inText;
  private final FieldTerms documents;
  private final List<FieldTerms.Entry> inDocuments = new ArrayList<>();
  private final FieldTerms ngrams;
  private final List<FieldTerms.Entry> inNgrams;

  Keywords(Snapshot snapshot, String query, List<WeightedText> background) throws IOException {
    this.snapshot = snapshot;
    this.text = new FieldTerms(snapshot, Fields.TEXT);
    this.documents = new FieldTerms(snapshot, Fields.DOCUMENT_TERMS);
    this.ngrams = new FieldTerms(snapshot, Fields.NGRAMS);
    QueryReader reader = new QueryReader(snapshot, text, query);
    List<QueryReader.Found> found = new ArrayList<>(reader.terms());
    found.addAll(backgroundTerms(background, found));
    this.language = reader.language();
    this.terms = found.stream().map(QueryReader.Found::term).toList();
    this.inText = found.stream().map(QueryReader.Found::entry).toList();
    this.pairs = pairsOf(reader.sequence(), terms);
    for (QueryTerm term : terms) {
      float boost =
          term.kind() == QueryTerm.Kind.BACKGROUND
              ? term.weight() / text.idfOf(term.frequency())
              : 1;
      inDocuments.add(documents.entryOf(documents.lookUp(term.spellings()), boost));
    }
    this.inNgrams = language == Language.ENGLISH ? List.of() : rarestNgrams(reader.words());
  }

  /**
   * The highest-weighted terms that the background texts add. A term in several of them counts
   * more.
   */
  private List<QueryReader.Found> backgroundTerms(
      List<WeightedText> background, List<QueryReader.Found> asked) throws IOException {
    Map<String, QueryReader.Found> known = new LinkedHashMap<>();
    Map<String, Float> boosts = new HashMap<>();
    for (WeightedText turn : background) {
      List<QueryReader.Found> ofTurn = new QueryReader(snapshot, text, turn.text()).terms();
      // A long text must not outweigh a short one by its length alone.
      float boost = turn.weight() * (float) Math.sqrt(Math.min(1, TERMS_OF_A_TURN / ofTurn.size()));
      for (QueryReader.Found found : ofTurn) {
        if (found.term().kind() != QueryTerm.Kind.UNKNOWN) {
          known.putIfAbsent(found.term().text(), found);
          boosts.merge(found.term().text(), boost, (first, more) -> first + more * (1 - first));
        }
      }
    }
    asked.forEach(found -> known.remove(found.term().text()));
    return known.values().stream()
        .map(found -> asBackground(found, boosts.getOrDefault(found.term().text(), 0f)))
        .sorted(Comparator.comparingDouble(found -> -found.term().weight()))
        .limit(MAX_BACKGROUND_TERMS)
        .toList();
  }

  private QueryReader.Found asBackground(QueryReader.Found found, float boost) {
    QueryTerm term = found.term();
    FieldTerms.Entry entry = text.entryOf(found.entry().spellings(), boost);
    return new QueryReader.Found(
        new QueryTerm(
            term.text(),
            entry.weight(),
            term.frequency(),
            term.word(),
            term.spellings(),
            QueryTerm.Kind.BACKGROUND),
        entry);
  }

  private List<FieldTerms.Entry> rarestNgrams(List<Word> words) throws IOException {
    List<FieldTerms.Entry> entries = new ArrayList<>();
    for (String ngram : new LinkedHashSet<>(Ngrams.of(words, language))) {
      entries.add(ngrams.entryOf(ngrams.lookUp(List.of(ngram)), 1));
    }
    return entries.stream()
        .filter(entry -> entry.frequency() > 0)
        .sorted(Comparator.comparingInt(FieldTerms.Entry::frequency))
        .limit(MAX_NGRAMS)
        .toList();
  }

  /** A pair weighs as much as its commoner term. */
  private static List<TermMatcher.Pair> pairsOf(List<String> sequence, List<QueryTerm> terms) {
    List<String> texts = terms.stream().map(QueryTerm::text).toList();
    List<TermMatcher.Pair> pairs = new ArrayList<>();
    for (int i = 1; i < sequence.size() && pairs.size() < MAX_PAIRS; i++) {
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

  /** The language that the query seems to be in, among English and those of the tenant. */
  public Language language() {
    return language;
  }

  /** The chunks with the highest sums of term scores, best first. */
  public List<Scored> best(int count) {
    return Snapshot.unchecked(() -> text.best(inText, count));
  }

  /** The chunks that best match the query's rarest n-grams; none for an English query. */
  public List<Scored> bestByNgrams(int count) {
    List<FieldTerms.Entry> rarest = inNgrams.subList(0, Math.min(NGRAMS_SEARCHED, inNgrams.size()));
    return rarest.isEmpty() ? List.of() : Snapshot.unchecked(() -> ngrams.best(rarest, count));
  }

  /** Where each chunk holds the terms. Slots must be in rising order. */
  public List<TermMatches> matches(int[] rising) {
    return snapshot.readEach(
        rising,
        leaf ->
            new TermMatcher(
                leaf, text.postingsOfEach(leaf, inText, PostingsEnum.POSITIONS), inText, pairs));
  }

  /** How well each chunk matches the query's n-grams. Slots must be in rising order. */
  public List<TermCounts> ngramMatches(int[] rising) {
    return ngrams.counts(inNgrams, rising);
  }

  /**
   * In how many of its chunks each document holds the terms. The slots are those of the documents'
   * last chunks, in rising order.
   */
  public List<TermCounts> documentMatches(int[] rising) {
    return documents.counts(inDocuments, rising);
  }
}
