package dev.hopline.core;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Normalises (folds) entity names to keys, so that different spellings of a name have one key. */
@Internal
public final class Names {
  /** Keeps a key within what every database can index. */
  private static final int MAX_KEY_CHARS = 200;

  private static final Set<String> ARTICLES = Set.of("the", "a", "an");
  private static final Pattern POSSESSIVE = Pattern.compile("['’]s\\b");

  private Names() {}

  /**
   * The name's words in lower case, without accents, punctuation, possessives or a leading article.
   * Empty if the name has no letter or digit.
   */
  public static String key(String name) {
    List<String> words = words(name);
    if (words.size() > 1 && ARTICLES.contains(words.get(0))) {
      words = words.subList(1, words.size());
    }
    return Texts.head(String.join(" ", words), MAX_KEY_CHARS);
  }

  /** The folded words of a text. In scripts written without spaces, each character is a word. */
  public static List<String> words(String text) {
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    boolean hasApostrophe = decomposed.indexOf('\'') >= 0 || decomposed.indexOf('’') >= 0;
    String plain = hasApostrophe ? POSSESSIVE.matcher(decomposed).replaceAll("") : decomposed;
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int at = 0;
    while (at < plain.length()) {
      int character = plain.codePointAt(at);
      at += Character.charCount(character);
      if (isAccent(character)) {
        continue;
      }
      if (isUnspaced(character)) {
        flush(word, words);
        words.add(Character.toString(character));
      } else if (isWordPart(character) || (!word.isEmpty() && isSuffix(character))) {
        word.appendCodePoint(character);
      } else {
        flush(word, words);
      }
    }
    flush(word, words);
    return words;
  }

  /** Whether the words of {@code key} occur in a row in {@code folded}, a {@link #fold}ed text. */
  public static boolean occursIn(String folded, String key) {
    return folded.contains(" " + key + " ");
  }

  /** Prepares a text for {@link #occursIn}. */
  public static String fold(String text) {
    return " " + String.join(" ", words(text)) + " ";
  }

  /** A predicate in its one spelling: "worksAt", "WORKS_AT" and "Works at" give "works at". */
  public static String predicate(String predicate) {
    String spaced = predicate.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").replace('_', ' ');
    return Texts.head(Texts.oneLine(spaced).toLowerCase(Locale.ROOT), MAX_KEY_CHARS);
  }

  /** Whether the character belongs to Chinese or Japanese writing. */
  public static boolean isUnspaced(int character) {
    return (character >= 0x3041 && character <= 0x30FF && character != '・')
        || (character > 0x3000 && Character.isIdeographic(character));
  }

  private static boolean isAccent(int character) {
    return character >= 0x300 && character <= 0x36F;
  }

  private static boolean isWordPart(int character) {
    int type = Character.getType(character);
    return Character.isLetterOrDigit(character)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Keeps C, C++ and C# apart. */
  private static boolean isSuffix(int character) {
    return character == '+' || character == '#';
  }

  private static void flush(StringBuilder word, List<String> words) {
    if (!word.isEmpty()) {
      words.add(word.toString());
      word.setLength(0);
    }
  }
}
