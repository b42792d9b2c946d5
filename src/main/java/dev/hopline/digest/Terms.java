package dev.hopline.digest;

import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.LanguageDetector;
import dev.hopline.index.analysis.Word;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The words of a text that say what it is about. */
final class Terms {
  private Terms() {}

  /** Each stem, with the first word that has it. */
  static Map<String, String> of(String text) {
    List<Word> words = Word.allIn(text);
    Language language =
        LanguageDetector.detect(words, EnumSet.allOf(Language.class), Language.ENGLISH);
    Map<String, String> terms = new LinkedHashMap<>();
    for (Word word : words) {
      // Stems are always English ones, since short texts of one site may be taken for several
      // languages.
      String stem = Language.ENGLISH.termOf(word);
      if (stem != null && !word.variant() && !language.isFunctionWord(word)) {
        terms.putIfAbsent(stem, word.text());
      }
    }
    return terms;
  }
}
