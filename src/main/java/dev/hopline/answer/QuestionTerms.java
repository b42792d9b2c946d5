package dev.hopline.answer;

import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.analysis.AskingClause;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Word;
import dev.hopline.index.analysis.WrittenDate;
import dev.hopline.search.Hit;
import dev.hopline.search.QueryAnalysis;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * Finds a question's terms in texts, under the spellings that the search matched. A set of terms is
 * a {@link BitSet} of their positions in the question. No method changes a set that it is given.
 */
final class QuestionTerms {
  private final List<QueryTerm> terms;
  private final List<Language> languages;
  private final Map<String, BitSet> bySpelling = new HashMap<>();
  private final Map<String, BitSet> byWord = new HashMap<>();
  private final BitSet asked;
  private final BitSet names;
  private final BitSet asking;

  QuestionTerms(QueryAnalysis analysis) {
    this.terms = analysis.terms();
    this.languages = analysis.languages();
    for (int term = 0; term < terms.size(); term++) {
      for (String spelling : terms.get(term).spellings()) {
        bySpelling.computeIfAbsent(spelling, any -> new BitSet()).set(term);
      }
    }
    this.asked = where(term -> term.kind() != QueryTerm.Kind.BACKGROUND);
    String clause = AskingClause.of(analysis.text());
    this.asking =
        both(asked, either(in(clause), where(term -> clause.contains(term.word().text()))));
    this.names = both(asked, where(term -> isName(term, analysis.text(), analysis.language())));
  }

  /**
   * Whether the term has a digit, or a capital that neither the start of a sentence nor German
   * spelling explains.
   */
  private static boolean isName(QueryTerm term, String question, Language language) {
    Word word = term.word();
    String before = question.substring(0, Math.max(0, question.indexOf(word.text()))).strip();
    boolean opens = before.isEmpty() || ".?!".indexOf(before.charAt(before.length() - 1)) >= 0;
    return word.hasDigit() || (word.isCapitalised() && !opens && language != Language.GERMAN);
  }

  BitSet where(Predicate<QueryTerm> test) {
    BitSet found = new BitSet();
    for (int term = 0; term < terms.size(); term++) {
      found.set(term, test.test(terms.get(term)));
    }
    return found;
  }

  /** The terms of the question itself. */
  BitSet asked() {
    return asked;
  }

  /** The terms that came from earlier turns. */
  BitSet background() {
    return where(term -> term.kind() == QueryTerm.Kind.BACKGROUND);
  }

  /** The terms of the asking clause. */
  BitSet asking() {
    return asking;
  }

  BitSet names() {
    return names;
  }

  QueryTerm get(int term) {
    return terms.get(term);
  }

  int count() {
    return terms.size();
  }

  BitSet in(String text) {
    BitSet found = new BitSet();
    for (Word word : Word.allIn(text)) {
      found.or(byWord.computeIfAbsent(word.text(), any -> matching(word)));
    }
    for (WrittenDate date : WrittenDate.allIn(text, languages)) {
      date.terms().forEach(term -> found.or(bySpelling.getOrDefault(term, new BitSet())));
    }
    return found;
  }

  /** The terms that occur in the title, id or metadata of the chunk's document. */
  BitSet inSubjectOf(Hit chunk) {
    return in(
        chunk.title() + "\n" + chunk.documentId() + "\n" + chunk.metadata().values().values());
  }

  BitSet inAllOf(Hit chunk) {
    return either(
        inSubjectOf(chunk), in(String.join("\n", chunk.headings()) + "\n" + chunk.text()));
  }

  private BitSet matching(Word word) {
    BitSet found = new BitSet();
    for (Language language : languages) {
      found.or(bySpelling.getOrDefault(language.termOf(word), new BitSet()));
    }
    return found;
  }

  double weightOf(BitSet set) {
    return set.stream().mapToDouble(term -> terms.get(term).weight()).sum();
  }

  /** The share of {@code whole}, by weight, that is in {@code found}; 0 if it is empty. */
  double share(BitSet found, BitSet whole) {
    return share(found, whole, term -> terms.get(term).weight());
  }

  static double share(BitSet found, BitSet whole, IntToDoubleFunction weight) {
    double part = whole.stream().filter(found::get).mapToDouble(weight).sum();
    return part == 0 ? 0 : part / whole.stream().mapToDouble(weight).sum();
  }

  static BitSet both(BitSet first, BitSet second) {
    BitSet result = (BitSet) first.clone();
    result.and(second);
    return result;
  }

  static BitSet either(BitSet first, BitSet second) {
    BitSet result = (BitSet) first.clone();
    result.or(second);
    return result;
  }

  static BitSet without(BitSet first, BitSet second) {
    BitSet result = (BitSet) first.clone();
    result.andNot(second);
    return result;
  }
}
