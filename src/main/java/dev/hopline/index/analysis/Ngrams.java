package dev.hopline.index.analysis;

import dev.hopline.core.Internal;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.List;

/**
 * Character n-grams of words. They match where stems do not: in compounds such as
 * "Reisekostenabrechnung", after prefixes, and in languages that have no stemmer. English text has
 * no need of them.
 */
@Internal
public final class Ngrams {
  private static final int LETTERS = 4;

  /** These scripts write few vowels, so their words are short. */
  private static final int CONSONANTS = 3;

  private Ngrams() {}

  /** The n-grams of the words, with repeats. */
  public static List<String> of(List<Word> words, Language language) {
    List<String> ngrams = new ArrayList<>();
    for (Word word : words) {
      if (!word.variant() && !language.isFunctionWord(word)) {
        add(Language.fold(word), lengthFor(word.script()), ngrams);
      }
    }
    return ngrams;
  }

  private static int lengthFor(UnicodeScript script) {
    return switch (script) {
      case HAN, HIRAGANA, KATAKANA, HANGUL -> 1;
      case ARABIC, HEBREW, THAI, LAO, KHMER, MYANMAR -> CONSONANTS;
      default -> LETTERS;
    };
  }

  private static void add(String word, int length, List<String> ngrams) {
    int[] characters = (length == 1 ? word : " " + word + " ").codePoints().toArray();
    int taken = Math.min(length, characters.length);
    for (int start = 0; taken > 0 && start + taken <= characters.length; start++) {
      ngrams.add(new String(characters, start, taken));
    }
  }
}
