package dev.hopline.index.analysis;

import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import dev.hopline.core.Internal;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Finds a text's language from its script, the stop words of Lucene's analysers and the letters of
 * each alphabet. A mistake costs little, because queries are read in every language of the tenant.
 */
@Internal
public final class LanguageDetector {
  /**
   * The vote of a letter outside ASCII, where a stop word's is 1. It is lower because foreign names
   * also have such letters.
   */
  private static final double LETTER = 0.5;

  /** The lead that a language needs over the expected one, and how it grows with each word. */
  private static final double LEAD = 0.9;

  private static final double LEAD_A_WORD = 0.03;

  /** Names, codes and addresses are in Latin letters in every language. */
  private static final int WEIGHT_OF_OTHER_SCRIPTS = 2;

  private static final Map<String, List<Language>> BY_STOP_WORD = new HashMap<>();
  private static final Map<Integer, List<Language>> BY_LETTER = new HashMap<>();

  static {
    for (Language language : EnumSet.complementOf(EnumSet.of(Language.OTHER))) {
      Set<String> words = new HashSet<>(FunctionWords.inQuestions(language));
      language.stopWords().forEach(word -> words.add(new String((char[]) word)));
      for (String word : words) {
        BY_STOP_WORD.computeIfAbsent(word, key -> new ArrayList<>()).add(language);
      }
      for (String letter : LocaleData.getExemplarSet(ULocale.forLocale(language.locale()), 0)) {
        if (letter.length() == 1 && letter.charAt(0) > 0x7F) {
          BY_LETTER.computeIfAbsent(letter.codePointAt(0), key -> new ArrayList<>()).add(language);
        }
      }
    }
  }

  private LanguageDetector() {}

  /** The language of the words: the expected one, unless another of the candidates is clearer. */
  public static Language detect(List<Word> words, Set<Language> candidates, Language expected) {
    UnicodeScript script = mainScript(words);
    if (script == UnicodeScript.COMMON) {
      return expected;
    }
    Set<String> distinct = new HashSet<>();
    words.forEach(word -> distinct.add(word.text().toLowerCase(Locale.ROOT)));
    Map<Language, Double> votes = votesOf(distinct);
    Language best = expected.script() == script ? expected : Language.firstIn(script);
    double most = votes.getOrDefault(best, 0.0) + LEAD + LEAD_A_WORD * distinct.size();
    for (Map.Entry<Language, Double> vote : votes.entrySet()) {
      Language language = vote.getKey();
      if (vote.getValue() > most && language.script() == script && candidates.contains(language)) {
        best = language;
        most = vote.getValue();
      }
    }
    return best;
  }

  private static UnicodeScript mainScript(List<Word> words) {
    Map<UnicodeScript, Integer> counts = new EnumMap<>(UnicodeScript.class);
    for (Word word : words) {
      UnicodeScript script = word.script();
      if (script != UnicodeScript.COMMON && !word.variant()) {
        counts.merge(
            script, script == UnicodeScript.LATIN ? 1 : WEIGHT_OF_OTHER_SCRIPTS, Integer::sum);
      }
    }
    return counts.isEmpty()
        ? UnicodeScript.COMMON
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Map<Language, Double> votesOf(Set<String> words) {
    Map<Language, Double> votes = new EnumMap<>(Language.class);
    Set<Integer> letters = new HashSet<>();
    for (String word : words) {
      boolean initial = word.length() == 1 && word.charAt(0) < 0x80;
      if (!initial) {
        vote(votes, BY_STOP_WORD.getOrDefault(word, List.of()), 1);
      }
      for (int at = 0; at < word.length(); at++) {
        if (word.charAt(at) > 0x7F) {
          letters.add((int) word.charAt(at));
        }
      }
    }
    for (int letter : letters) {
      vote(votes, BY_LETTER.getOrDefault(letter, List.of()), LETTER);
    }
    return votes;
  }

  private static void vote(Map<Language, Double> votes, List<Language> languages, double worth) {
    for (Language language : languages) {
      votes.merge(language, worth, Double::sum);
    }
  }
}
