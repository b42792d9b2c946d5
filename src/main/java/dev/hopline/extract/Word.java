package dev.hopline.extract;

import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A word of a sentence, and where it stands. */
record Word(String text, int start, int end) {
  private static final String LETTER =
      "[\\p{L}\\p{N}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}ー]]";
  private static final Pattern WORD = wordOf(LETTER);

  /** Most sentences need no look-up of each letter's script, which is slow. */
  private static final Pattern ASCII_WORD = wordOf("[A-Za-z0-9]");

  /**
   * A word in lower case or a plural acronym, then perhaps a full stop, then a capitalised word.
   */
  private static final Pattern TWO_WORDS =
      Pattern.compile("(?:\\p{Ll}{2,}+|\\p{Lu}{2,}+s)(\\.?)(\\p{Lu}\\p{Ll}*+)");

  private static final Pattern DIGIT_THEN_LETTER = Pattern.compile("\\d\\p{L}");
  private static final int SWITCHES_IN_RANDOM_ID = 3;
  private static final int SHORTEST_RANDOM_ID = 16;

  private static Pattern wordOf(String letter) {
    return Pattern.compile(letter + "++(?:[-'’._]" + letter + "++){0,12}+(?:\\+\\+|#)?|&");
  }

  /** The words in scripts that have spaces. */
  static List<Word> in(String sentence) {
    List<Word> words = new ArrayList<>();
    Matcher matcher = (Texts.isAscii(sentence) ? ASCII_WORD : WORD).matcher(sentence);
    while (matcher.find()) {
      words.add(new Word(matcher.group(), matcher.start(), matcher.end()));
    }
    return words;
  }

  /** Also true of "iPhone" and "maxTokens". */
  boolean hasCapital() {
    return capitalFrom(0);
  }

  /** A capital that the start of a sentence does not explain. */
  boolean hasInnerCapital() {
    return capitalFrom(1);
  }

  boolean isNumber() {
    return text.chars().allMatch(character -> Character.isDigit(character) || character == '.');
  }

  boolean hasDigit() {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** Whether it looks like an identifier, as "db-01" and "max_tokens" do. */
  boolean isIdentifier() {
    return Character.isLetter(text.charAt(0))
        && (hasDigit() || text.contains("_") || text.contains("-"));
  }

  /**
   * Whether it is two words that lost the space between sentences, as "siteYou" and "it.Sales" are.
   * "maxTokens" is not, because its second word does not usually open a sentence.
   */
  boolean isRunTogether() {
    Matcher parts = TWO_WORDS.matcher(text);
    return parts.matches()
        && (!parts.group(1).isEmpty()
            || CommonWords.isFunctionWord(parts.group(2))
            || CommonWords.isInstruction(parts.group(2)));
  }

  boolean isRandomId() {
    return text.length() >= SHORTEST_RANDOM_ID
        && DIGIT_THEN_LETTER.matcher(text).results().count() >= SWITCHES_IN_RANDOM_ID;
  }

  boolean isPossessive() {
    return text.endsWith("'s") || text.endsWith("’s");
  }

  String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  private boolean capitalFrom(int from) {
    for (int i = from; i < text.length(); i++) {
      if (Character.isUpperCase(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
