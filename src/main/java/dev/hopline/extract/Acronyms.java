package dev.hopline.extract;

import dev.hopline.core.Entity;
import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds acronyms that a sentence defines, as in "retrieval-augmented generation (RAG)". */
final class Acronyms {
  private static final Pattern ACRONYM = Pattern.compile("\\p{Lu}{2,8}s?");

  private static final Pattern AFTER_INITIAL = Pattern.compile("(?<=\\p{Lu})\\p{Lu}++");

  private Acronyms() {}

  /** Each long form, with its acronym as an alias. */
  static List<Entity> definedIn(Sentence sentence) {
    List<Entity> defined = new ArrayList<>();
    List<Word> words = sentence.words();
    for (int i = 1; i < words.size(); i++) {
      Word word = words.get(i);
      boolean bracketed =
          sentence.gapBefore(i).strip().equals("(") && sentence.text().startsWith(")", word.end());
      if (bracketed
          && ACRONYM.matcher(word.text()).matches()
          && !CommonWords.isNoNameAlone(word.text())) {
        boolean plural = word.text().endsWith("s");
        String acronym = plural ? withoutLast(word.text()) : word.text();
        int first = startOfLongForm(sentence, i - 1, acronym.toLowerCase(Locale.ROOT));
        if (first >= 0) {
          String name = withoutAllCapitals(sentence.text(first, i - 1));
          name = plural && name.endsWith("s") ? withoutLast(name) : name;
          defined.add(
              new Entity(Texts.head(name, Limits.NAME_CHARS), null, List.of(acronym), null));
        }
      }
    }
    return defined;
  }

  /**
   * Walks back from {@code last} while the words' initials spell the letters; -1 if they do not.
   */
  private static int startOfLongForm(Sentence sentence, int last, String letters) {
    String left = letters;
    for (int i = last; i >= 0; i--) {
      Word word = sentence.words().get(i);
      String initials = initials(word);
      if (left.endsWith(initials)) {
        left = left.substring(0, left.length() - initials.length());
      } else if (!CommonWords.isFunctionWord(word.text())) {
        return -1;
      }
      if (left.isEmpty()) {
        return i;
      }
      if (!sentence.gapBefore(i).equals(" ")) {
        return -1;
      }
    }
    return -1;
  }

  /** A heading or a contract may set the long form in capitals, which is not its spelling. */
  private static String withoutAllCapitals(String name) {
    if (name.chars().anyMatch(Character::isLowerCase)) {
      return name;
    }
    return AFTER_INITIAL.matcher(name).replaceAll(rest -> rest.group().toLowerCase(Locale.ROOT));
  }

  private static String initials(Word word) {
    StringBuilder initials = new StringBuilder();
    for (String part : word.lowerCase().split("-", -1)) {
      initials.append(Texts.head(part, 1));
    }
    return initials.toString();
  }

  private static String withoutLast(String text) {
    return text.substring(0, text.length() - 1);
  }
}
