package dev.hopline.extract;

import java.util.HashSet;
import java.util.Set;

/**
 * Records how one document capitalises its words, to tell a name from a word that only opens a
 * sentence.
 */
final class Casing {
  private final Set<String> seenInLowerCase = new HashSet<>();
  private final Set<String> seenWithCapital = new HashSet<>();

  void learn(Sentence sentence) {
    for (int i = 0; i < sentence.words().size(); i++) {
      Word word = sentence.words().get(i);
      if (!word.hasCapital()) {
        seenInLowerCase.add(word.text());
      } else if (!sentence.isOpening(i)) {
        seenWithCapital.add(word.lowerCase());
      }
    }
  }

  void learnName(String name) {
    for (Word word : Word.in(name)) {
      seenWithCapital.add(word.lowerCase());
    }
  }

  /** Whether the document gives the word a capital where grammar does not ask for one. */
  boolean isName(Word word) {
    return word.hasInnerCapital() || seenWithCapital.contains(word.lowerCase());
  }

  /** Whether the document also writes the word in lower case. */
  boolean isOrdinary(Word word) {
    return !word.hasInnerCapital() && seenInLowerCase.contains(word.lowerCase());
  }
}
