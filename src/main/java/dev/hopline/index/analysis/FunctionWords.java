package dev.hopline.index.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.en.EnglishAnalyzer;

/**
 * Stop words that Lucene's lists lack. Questions are full of words that documents rarely use, which
 * BM25 would otherwise weigh highly.
 */
final class FunctionWords {
  static final CharArraySet ENGLISH_STOP_WORDS = englishStopWords();

  /** By language code. They stay in the index, since some are also ordinary words or names. */
  private static final Map<String, Set<String>> IN_QUESTIONS =
      Map.ofEntries(
          entry(
              "en",
              "about any anything anyone also please thanks thank hi hello ok okay yes yeah tell"
                  + " many much so some something just really im ive ll ve m t s d don dont doesn"
                  + " doesnt didn didnt isn isnt cant him them those here being whether"),
          entry(
              "de",
              "wer wen wem wessen wann warum weshalb wieso wofür womit wodurch woher wohin worauf"
                  + " worum wovon wozu viele wieviel wurde wurden gibt"),
          entry("fr", "quand où pourquoi comment combien quel quelle quels quelles quoi"),
          entry("es", "qué quién quiénes cuál cuáles cuándo dónde cómo cuánto cuántos cuántas"),
          entry("pt", "quais onde quanto quantos quantas porque"),
          entry("it", "quando cosa quali qual quanto quanti quante"),
          entry("nl", "wanneer waar waarom welke welk hoeveel"),
          entry("pl", "ile czego którym jakim"),
          entry("tr", "kaç nedir neydi kimdir kimdi hangisi hangisidir"),
          entry("sv", "vem vad när hur varför vilken vilket vilka många"),
          entry(
              "ru",
              "каков какова каково каковы какие каким каких каком какое какую какого сколько почему кем кого кому"),
          entry("ar", "ماذا متى أين كيف كم لماذا هل"),
          entry("hi", "क्या कब कहाँ कहां क्यों कैसे कितने कितनी किसने"),
          entry("th", "อะไร ใคร ใด ไหน ที่ไหน เมื่อใด เมื่อไร อย่างไร ทำไม กี่ เท่าไร เท่าใด คือ"),
          entry("", "什么 什麼 哪里 哪个 哪些 哪一 多少 怎么 如何 为什 是什 是谁 时候 么时"));

  private FunctionWords() {}

  private static CharArraySet englishStopWords() {
    CharArraySet words = new CharArraySet(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET, false);
    words.addAll(
        List.of(
            "what", "which", "who", "whom", "whose", "when", "where", "why", "how", "do", "does",
            "did", "has", "have", "had", "were", "been", "am", "can", "could", "should", "would",
            "i", "me", "my", "we", "our", "you", "your", "he", "she", "his", "her", "its", "from"));
    return CharArraySet.unmodifiableSet(words);
  }

  private static Map.Entry<String, Set<String>> entry(String code, String words) {
    return Map.entry(code, Set.of(words.split(" ", -1)));
  }

  static Set<String> inQuestions(Language language) {
    return IN_QUESTIONS.getOrDefault(language.locale().getLanguage(), Set.of());
  }

  static boolean isInQuestions(Language language, Word word) {
    return inQuestions(language).contains(word.text().toLowerCase(Locale.ROOT));
  }
}
