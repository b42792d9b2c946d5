package dev.hopline.index.analysis;

import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopwordAnalyzerBase;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pl.PolishAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.jspecify.annotations.Nullable;

/**
 * The languages that have a Lucene analyser. The first one listed for a script is that script's
 * default.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // Analysers keep their state apart for each thread.
public enum Language {
  ENGLISH("en", UnicodeScript.LATIN, new EnglishAnalyzer(FunctionWords.ENGLISH_STOP_WORDS)),
  GERMAN("de", UnicodeScript.LATIN, new GermanAnalyzer()),
  FRENCH("fr", UnicodeScript.LATIN, new FrenchAnalyzer()),
  SPANISH("es", UnicodeScript.LATIN, new SpanishAnalyzer()),
  PORTUGUESE("pt", UnicodeScript.LATIN, new PortugueseAnalyzer()),
  ITALIAN("it", UnicodeScript.LATIN, new ItalianAnalyzer()),
  DUTCH("nl", UnicodeScript.LATIN, new DutchAnalyzer()),
  POLISH("pl", UnicodeScript.LATIN, new PolishAnalyzer()),
  TURKISH("tr", UnicodeScript.LATIN, new TurkishAnalyzer()),
  SWEDISH("sv", UnicodeScript.LATIN, new SwedishAnalyzer()),
  DANISH("da", UnicodeScript.LATIN, new DanishAnalyzer()),
  NORWEGIAN("nb", UnicodeScript.LATIN, new NorwegianAnalyzer()),
  FINNISH("fi", UnicodeScript.LATIN, new FinnishAnalyzer()),
  CZECH("cs", UnicodeScript.LATIN, new CzechAnalyzer()),
  HUNGARIAN("hu", UnicodeScript.LATIN, new HungarianAnalyzer()),
  ROMANIAN("ro", UnicodeScript.LATIN, new RomanianAnalyzer()),
  INDONESIAN("id", UnicodeScript.LATIN, new IndonesianAnalyzer()),
  CATALAN("ca", UnicodeScript.LATIN, new CatalanAnalyzer()),
  LITHUANIAN("lt", UnicodeScript.LATIN, new LithuanianAnalyzer()),
  LATVIAN("lv", UnicodeScript.LATIN, new LatvianAnalyzer()),
  ESTONIAN("et", UnicodeScript.LATIN, new EstonianAnalyzer()),
  BASQUE("eu", UnicodeScript.LATIN, new BasqueAnalyzer()),
  RUSSIAN("ru", UnicodeScript.CYRILLIC, new RussianAnalyzer()),
  BULGARIAN("bg", UnicodeScript.CYRILLIC, new BulgarianAnalyzer()),
  SERBIAN("sr", UnicodeScript.CYRILLIC, new SerbianAnalyzer()),
  GREEK("el", UnicodeScript.GREEK, new GreekAnalyzer()),
  ARMENIAN("hy", UnicodeScript.ARMENIAN, new ArmenianAnalyzer()),
  ARABIC("ar", UnicodeScript.ARABIC, new ArabicAnalyzer()),
  PERSIAN("fa", UnicodeScript.ARABIC, new PersianAnalyzer()),
  HINDI("hi", UnicodeScript.DEVANAGARI, new HindiAnalyzer()),
  BENGALI("bn", UnicodeScript.BENGALI, new BengaliAnalyzer()),
  TAMIL("ta", UnicodeScript.TAMIL, new TamilAnalyzer()),
  TELUGU("te", UnicodeScript.TELUGU, new TeluguAnalyzer()),
  THAI("th", UnicodeScript.THAI, new ThaiAnalyzer()),
  /** Numbers, codes and every other script. Chinese, Japanese and Korean need no stemmer. */
  OTHER("", UnicodeScript.UNKNOWN, new KeywordAnalyzer());

  /** In other scripts, the marks that folding removes tell words apart. */
  private static final Set<UnicodeScript> FOLDED =
      EnumSet.of(
          UnicodeScript.COMMON,
          UnicodeScript.LATIN,
          UnicodeScript.GREEK,
          UnicodeScript.CYRILLIC,
          UnicodeScript.ARABIC,
          UnicodeScript.HEBREW);

  private record WordInLanguage(Language language, String text) {
    Optional<String> term() {
      return Optional.ofNullable(language.analyse(new Word(text, false)));
    }
  }

  private static final DirectMappedCache<WordInLanguage, Optional<String>> RECENT_TERMS =
      new DirectMappedCache<>(WordInLanguage::term);

  private final String code;
  private final UnicodeScript script;
  private final Analyzer analyzer;

  Language(String code, UnicodeScript script, Analyzer analyzer) {
    this.code = code;
    this.script = script;
    this.analyzer = analyzer;
  }

  /** The word's term in a text of this language; null for a stop word. */
  public @Nullable String termOf(Word word) {
    return RECENT_TERMS.get(new WordInLanguage(this, word.text())).orElse(null);
  }

  private @Nullable String analyse(Word word) {
    Language reader = readerOf(word);
    if (reader == OTHER) {
      return fold(word);
    }
    String text = word.text();
    if (!Texts.isAscii(text)) {
      // The English stemmer knows no accents, while the others need theirs.
      text = reader == ENGLISH ? fold(word) : Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    String stem = reader.stemOf(text);
    if (stem == null || reader == ENGLISH) {
      return stem;
    }
    return reader.code + ":" + fold(new Word(stem, false));
  }

  /** Whether the word says nothing about the subject of a question in this language. */
  public boolean isFunctionWord(Word word) {
    return termOf(word) == null || FunctionWords.isInQuestions(readerOf(word), word);
  }

  /** Whether it writes a compound as one word. */
  public boolean joinsWords() {
    return switch (this) {
      case GERMAN, DUTCH, SWEDISH, DANISH, NORWEGIAN, FINNISH, HUNGARIAN, ESTONIAN -> true;
      default -> false;
    };
  }

  /** The word in lower case, and without accents where its script allows that. */
  public static String fold(Word word) {
    if (Texts.isAscii(word.text())) {
      return word.text().toLowerCase(Locale.ROOT);
    }
    return FOLDED.contains(word.script())
        ? ICUFoldingFilter.NORMALIZER.normalize(word.text())
        : Normalizer.normalize(word.text(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** How many characters at the start of a term name its language. */
  public static int prefixLength(String term) {
    return term.indexOf(':') + 1;
  }

  /** A Latin word in a Russian text is read as English. */
  private Language readerOf(Word word) {
    if (word.hasDigit()) {
      return OTHER;
    }
    return word.script() == script ? this : firstIn(word.script());
  }

  static Language firstIn(UnicodeScript script) {
    for (Language language : values()) {
      if (language.script == script) {
        return language;
      }
    }
    return OTHER;
  }

  private @Nullable String stemOf(String word) {
    try (TokenStream stream = analyzer.tokenStream("", word)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      stream.reset();
      String stem = null;
      while (stream.incrementToken()) {
        stem = stem == null ? term.toString() : stem + term;
      }
      stream.end();
      return stem == null || stem.isEmpty() ? null : stem;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  CharArraySet stopWords() {
    return analyzer instanceof StopwordAnalyzerBase known
        ? known.getStopwordSet()
        : CharArraySet.EMPTY_SET;
  }

  UnicodeScript script() {
    return script;
  }

  Locale locale() {
    return Locale.forLanguageTag(code);
  }
}
