package dev.hopline.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * A token stream with explicit positions, so that a position can encode data such as a line number.
 */
final class PlacedTerms extends TokenStream {
  private record Placed(String term, int position) {}

  private final CharTermAttribute termAttribute = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final List<Placed> terms = new ArrayList<>();
  private int next;

  void add(String term, int position) {
    terms.add(new Placed(term, position));
  }

  int size() {
    return terms.size();
  }

  Set<String> distinct() {
    Set<String> distinct = new HashSet<>(2 * terms.size());
    terms.forEach(placed -> distinct.add(placed.term()));
    return distinct;
  }

  @Override
  public void reset() {
    terms.sort(Comparator.comparingInt(Placed::position));
    next = 0;
  }

  @Override
  public boolean incrementToken() {
    if (next == terms.size()) {
      return false;
    }
    clearAttributes();
    int before = next == 0 ? -1 : terms.get(next - 1).position();
    Placed placed = terms.get(next++);
    termAttribute.append(placed.term());
    increment.setPositionIncrement(placed.position() - before);
    return true;
  }
}
