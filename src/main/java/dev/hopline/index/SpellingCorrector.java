package dev.hopline.index;

import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Word;
import dev.hopline.model.WordPieces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;

/** Finds corrections for a query word that no chunk in scope holds. */
final class SpellingCorrector {
  private static final int LETTERS_FOR_ONE_EDIT = 5;
  private static final int LETTERS_FOR_TWO_EDITS = 7;

  /** Each search of the dictionary takes about a millisecond. */
  private static final int MAX_SEARCHES = 6;

  /** A word with more near misses than this could be any of them. */
  private static final int MAX_CORRECTIONS = 3;

  private static final int LETTERS_OF_A_PART = 5;
  private static final int MAX_COMPOUNDS = 8;

  private final Snapshot snapshot;
  private final FieldTerms text;
  private int searches;

  SpellingCorrector(Snapshot snapshot, FieldTerms text) {
    this.snapshot = snapshot;
    this.text = text;
  }

  /** The nearest terms in scope to any of the word's own; none if it is not taken for a mistake. */
  List<FieldTerms.Spelling> correct(Word word, Collection<String> terms) throws IOException {
    int allowed = allowedEdits(word);
    for (int edits = 1; edits <= allowed; edits++) {
      List<FieldTerms.Spelling> found = inScope(within(edits, terms));
      if (!found.isEmpty()) {
        return found.size() <= MAX_CORRECTIONS ? found : List.of();
      }
    }
    return List.of();
  }

  /** The compounds in scope that hold the term, as "Arbeitszeugnis" holds "Zeugnis". */
  List<FieldTerms.Spelling> compoundsWith(String term) throws IOException {
    int prefix = Language.prefixLength(term);
    if (term.length() - prefix < LETTERS_OF_A_PART || searches++ >= MAX_SEARCHES) {
      return List.of();
    }
    Automaton holding =
        Operations.concatenate(
            List.of(
                Automata.makeString(term.substring(0, prefix)),
                Automata.makeAnyString(),
                Automata.makeString(term.substring(prefix)),
                Automata.makeAnyString()));
    SortedSet<String> compounds = new TreeSet<>();
    addMatches(new CompiledAutomaton(holding), compounds);
    List<FieldTerms.Spelling> found = inScope(compounds);
    return found.size() <= MAX_COMPOUNDS ? found : List.of();
  }

  private List<FieldTerms.Spelling> inScope(Collection<String> terms) throws IOException {
    List<FieldTerms.Spelling> found = new ArrayList<>();
    for (FieldTerms.Spelling spelling : text.lookUp(terms)) {
      if (text.isInScope(List.of(spelling))) {
        found.add(spelling);
      }
    }
    return found;
  }

  /**
   * The edit distance to allow. Codes and common English words are never corrected, and only long
   * capitalised words may be two edits away.
   */
  private static int allowedEdits(Word word) {
    int letters = word.text().length();
    if (word.variant() || word.hasDigit() || letters < LETTERS_FOR_ONE_EDIT) {
      return 0;
    }
    if (WordPieces.count(word.text()) == 1) {
      return 0;
    }
    return letters >= LETTERS_FOR_TWO_EDITS && word.isCapitalised() ? 2 : 1;
  }

  private SortedSet<String> within(int edits, Collection<String> terms) throws IOException {
    SortedSet<String> near = new TreeSet<>();
    for (String term : terms) {
      if (searches++ >= MAX_SEARCHES) {
        break;
      }
      int prefix = Language.prefixLength(term);
      addMatches(new FuzzyQuery(new Term(Fields.TEXT, term), edits, prefix).getAutomata(), near);
    }
    return near;
  }

  private void addMatches(CompiledAutomaton automaton, Collection<String> found)
      throws IOException {
    for (LeafReaderContext leaf : snapshot.leaves()) {
      TermsEnum matches = automaton.getTermsEnum(Terms.getTerms(leaf.reader(), Fields.TEXT));
      for (BytesRef match = matches.next(); match != null; match = matches.next()) {
        found.add(match.utf8ToString());
      }
    }
  }
}
