package dev.hopline.index;

import dev.hopline.core.Span;
import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.LanguageDetector;
import dev.hopline.index.analysis.Word;
import dev.hopline.index.analysis.WrittenDate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Analyses a query: turns its words and dates into index terms, in each language that the tenant
 * has.
 */
final class QueryReader {
  /** A long query keeps only its rarest terms. */
  private static final int MAX_TERMS = 64;

  /** A corrected word may have been meant as it was written. */
  private static final float BOOST_OF_A_CORRECTION = 0.8f;

  /** A term of the query with its place in the index. */
  record Found(QueryTerm term, FieldTerms.Entry entry) {}

  /** A word's term in each language of the tenant, and those of them that the index has. */
  private record Readings(Map<Language, String> terms, List<FieldTerms.Spelling> indexed) {}

  private final FieldTerms text;
  private final SpellingCorrector corrector;
  private final List<Language> languages;
  private final Map<Word, Readings> readings = new HashMap<>();
  private final Map<String, Found> found = new LinkedHashMap<>();
  private final List<String> sequence = new ArrayList<>();
  private final List<Word> words;
  private final Language language;

  QueryReader(Snapshot snapshot, FieldTerms text, String query) throws IOException {
    this.text = text;
    this.corrector = new SpellingCorrector(snapshot, text);
    this.languages = snapshot.searcher().languages();
    this.words = Word.allIn(readDates(query));
    for (Word word : words) {
      if (!readings.containsKey(word)) {
        readings.put(word, readingsOf(word));
      }
    }
    this.language = LanguageDetector.detect(words, EnumSet.copyOf(languages), mostFound());
    readWords();
  }

  /**
   * Adds the dates that the index has as terms. Returns the query without those that name a day,
   * whose numbers would otherwise match on their own.
   */
  private String readDates(String query) throws IOException {
    Map<Span, List<WrittenDate>> bySpan =
        WrittenDate.allIn(query, languages).stream()
            .collect(
                Collectors.groupingBy(WrittenDate::span, LinkedHashMap::new, Collectors.toList()));
    StringBuilder rest = new StringBuilder(query);
    for (List<WrittenDate> meanings : bySpan.values()) {
      List<FieldTerms.Spelling> indexed =
          text.lookUp(meanings.stream().map(WrittenDate::term).distinct().toList());
      if (text.isInScope(indexed)) {
        WrittenDate date = meanings.get(0);
        Span span = date.span();
        add(date.term(), new Word(span.of(query), false), indexed, 1, QueryTerm.Kind.DATE);
        if (date.day() != 0) {
          rest.replace(span.start(), span.end(), " ".repeat(span.end() - span.start()));
        }
      }
    }
    return rest.toString();
  }

  private Readings readingsOf(Word word) throws IOException {
    Map<Language, String> terms = new EnumMap<>(Language.class);
    for (Language candidate : languages) {
      String term = candidate.termOf(word);
      if (term != null) {
        terms.put(candidate, term);
      }
    }
    return new Readings(terms, text.lookUp(new LinkedHashSet<>(terms.values())));
  }

  /** The language in which the index has most of the words; of equals, the tenant's commonest. */
  private Language mostFound() {
    return languages.stream().max(Comparator.comparingLong(this::wordsFoundIn)).orElseThrow();
  }

  private long wordsFoundIn(Language candidate) {
    return readings.values().stream()
        .filter(
            word ->
                word.indexed().stream()
                    .anyMatch(spelling -> spelling.text().equals(word.terms().get(candidate))))
        .count();
  }

  private void readWords() throws IOException {
    // A query made of function words alone, such as a film's title, is searched as it is.
    boolean hasContent = !words.stream().allMatch(language::isFunctionWord);
    Map<String, Word> firstUse = new LinkedHashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Word word : words) {
      String key = language.termOf(word);
      if (key != null && !(hasContent && isFiller(word))) {
        firstUse.putIfAbsent(key, word);
        uses.merge(key, 1, Integer::sum);
        if (!word.variant()) {
          sequence.add(key);
        }
      }
    }
    for (Map.Entry<String, Word> use : firstUse.entrySet()) {
      float boost = 1 + (float) Math.log(uses.getOrDefault(use.getKey(), 1)) / 2;
      readWord(use.getKey(), use.getValue(), boost);
    }
  }

  /** In capitals, a function word such as "OK" or "T" may be a name. */
  private boolean isFiller(Word word) {
    boolean capitals = word.text().codePoints().allMatch(Character::isUpperCase);
    return !capitals && language.isFunctionWord(word);
  }

  private void readWord(String key, Word word, float boost) throws IOException {
    Readings known = readings.get(word);
    if (known != null && text.isInScope(known.indexed())) {
      add(key, word, known.indexed(), boost, QueryTerm.Kind.WORD);
    } else if (known != null && !word.variant()) {
      Set<String> terms = new LinkedHashSet<>(List.of(key));
      terms.add(known.terms().getOrDefault(languages.get(0), key));
      List<FieldTerms.Spelling> meant =
          language.joinsWords() ? corrector.compoundsWith(key) : List.of();
      if (meant.isEmpty()) {
        meant = corrector.correct(word, terms);
      }
      if (meant.isEmpty()) {
        add(key, word, meant, boost, QueryTerm.Kind.UNKNOWN);
      } else {
        add(key, word, meant, boost * BOOST_OF_A_CORRECTION, QueryTerm.Kind.CORRECTED);
      }
    }
  }

  private void add(
      String key, Word word, List<FieldTerms.Spelling> indexed, float boost, QueryTerm.Kind kind) {
    FieldTerms.Entry entry = text.entryOf(indexed, boost);
    List<String> spellings = indexed.stream().map(FieldTerms.Spelling::text).toList();
    found.put(
        key,
        new Found(
            new QueryTerm(key, entry.weight(), entry.frequency(), word, spellings, kind), entry));
  }

  /** The terms in the order of the query, dates first. */
  List<Found> terms() {
    List<Found> all = List.copyOf(found.values());
    if (all.size() <= MAX_TERMS) {
      return all;
    }
    Set<Found> rarest =
        all.stream()
            .filter(one -> one.entry().frequency() > 0)
            .sorted(Comparator.comparingDouble(one -> -one.entry().weight()))
            .limit(MAX_TERMS)
            .collect(Collectors.toSet());
    return all.stream().filter(rarest::contains).toList();
  }

  /** The {@link QueryTerm#text} of each word in order, with repeats. */
  List<String> sequence() {
    return sequence;
  }

  List<Word> words() {
    return words;
  }

  Language language() {
    return language;
  }
}
