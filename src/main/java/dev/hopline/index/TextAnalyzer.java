package dev.hopline.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.en.PorterStemFilter;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;
import org.apache.lucene.analysis.miscellaneous.WordDelimiterGraphFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Turns text into search terms: stemmed English words, pairs of Chinese, Japanese and Korean
 * characters, and identifiers both whole and in parts.
 */
public final class TextAnalyzer extends Analyzer {
  static final TextAnalyzer INSTANCE = new TextAnalyzer();

  private static final int IDENTIFIER_PARTS =
      WordDelimiterGraphFilter.GENERATE_WORD_PARTS
          | WordDelimiterGraphFilter.GENERATE_NUMBER_PARTS
          | WordDelimiterGraphFilter.SPLIT_ON_CASE_CHANGE
          | WordDelimiterGraphFilter.PRESERVE_ORIGINAL;

  private static final CharArraySet STOP_WORDS = stopWords();

  private TextAnalyzer() {}

  /** Questions are full of words that documents rarely use, and that would count as rare. */
  private static CharArraySet stopWords() {
    CharArraySet words = new CharArraySet(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET, false);
    words.addAll(
        List.of(
            "what", "which", "who", "whom", "whose", "when", "where", "why", "how", "do", "does",
            "did", "has", "have", "had", "were", "been", "am", "can", "could", "should", "would",
            "i", "me", "my", "we", "our", "you", "your", "he", "she", "his", "her", "its", "from"));
    return CharArraySet.unmodifiableSet(words);
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new StandardTokenizer();
    TokenStream terms = new CJKBigramFilter(words);
    terms = new EnglishPossessiveFilter(terms);
    terms = new WordDelimiterGraphFilter(terms, IDENTIFIER_PARTS, null);
    terms = new ICUFoldingFilter(terms);
    terms = new StopFilter(terms, STOP_WORDS);
    return new TokenStreamComponents(words, new PorterStemFilter(terms));
  }

  /** The text's terms in order, with repeats. */
  public static List<String> terms(String text) {
    List<String> terms = new ArrayList<>();
    try (TokenStream stream = INSTANCE.tokenStream(Fields.TEXT, text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      stream.reset();
      while (stream.incrementToken()) {
        terms.add(term.toString());
      }
      stream.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return terms;
  }

  public static boolean isStopWord(String word) {
    return STOP_WORDS.contains(word);
  }
}
