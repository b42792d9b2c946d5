package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.LanguageDetector;
import dev.hopline.index.analysis.Word;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordTokenizer;

/**
 * Analyses a standalone text into search terms. It is also the placeholder analyser that Lucene's
 * writer requires, which is never called because {@link TextLayout} supplies finished terms.
 */
@Internal
public final class TextAnalyzer extends Analyzer {
  static final TextAnalyzer INSTANCE = new TextAnalyzer();

  private TextAnalyzer() {}

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new KeywordTokenizer());
  }

  /** The text's terms in its own language, in order and with repeats. */
  public static List<String> terms(String text) {
    List<Word> words = Word.allIn(text);
    Language language =
        LanguageDetector.detect(words, EnumSet.allOf(Language.class), Language.ENGLISH);
    List<String> terms = new ArrayList<>();
    for (Word word : words) {
      String term = language.termOf(word);
      if (term != null) {
        terms.add(term);
      }
    }
    return terms;
  }

  public static boolean isStopWord(String word) {
    return !word.isEmpty() && Language.ENGLISH.termOf(new Word(word, false)) == null;
  }
}
