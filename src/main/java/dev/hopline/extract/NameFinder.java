package dev.hopline.extract;

import dev.hopline.core.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A rule-based named-entity recognizer, which finds the names in a sentence by their capitals. */
final class NameFinder {
  private static final int MAX_NAME_WORDS = 10;
  private static final int MAX_JOINERS_IN_A_ROW = 2;
  private static final int LONGEST_ABBREVIATION = 2;
  private static final Pattern QUANTITY = Pattern.compile("\\d[\\d.]+\\p{L}{1,3}");

  private static final Pattern DOTTED_INITIALS = Pattern.compile("(?:\\p{Lu}\\.)++\\p{Lu}");

  /** What grammar adds to a name: "Acme's", "APIs", "Java-based". */
  private static final Pattern ENDING =
      Pattern.compile(
          "(?:['’]s|(?<=\\p{Lu}{2})s|-(?:\\p{Ll}+ed|specific|compatible|like|only|style))$");

  /** Words that belong to the name before them, as in "the Tartu plant" and "Hall 3". */
  private static final Pattern COMPLEMENT =
      Pattern.compile(
          "team|department|division|group|office|plant|factory|site|depot|warehouse|campus|lab"
              + "|cluster|service|\\d[\\d.]{0,5}");

  /**
   * The words {@code first} to {@code last} of a sentence.
   *
   * @param sure false for a piece of a name, and for a word that may owe its capital to its place
   */
  record Name(String text, int first, int last, boolean sure) {}

  private final Casing casing;

  NameFinder(Casing casing) {
    this.casing = casing;
  }

  List<Name> find(Sentence sentence) {
    List<Name> names = new ArrayList<>();
    List<Word> words = sentence.words();
    int first = 0;
    while (first < words.size()) {
      if (opensAName(words.get(first))) {
        int last = endOfRun(sentence, first);
        addRun(sentence, first, last, names);
        first = last;
      }
      first++;
    }
    return names;
  }

  /** The name with the number or the word for its kind that follows it. */
  static Name completed(Name name, Sentence sentence) {
    int next = name.last() + 1;
    if (next == sentence.words().size()
        || !sentence.gapBefore(next).equals(" ")
        || sentence.words().get(name.last()).isPossessive()
        || !COMPLEMENT.matcher(sentence.words().get(next).text()).matches()) {
      return name;
    }
    boolean sure = name.sure() || (name.first() == 0 && name.last() == 0);
    return new Name(sentence.text(name.first(), next), name.first(), next, sure);
  }

  private static boolean opensAName(Word word) {
    return word.hasCapital()
        && !CommonWords.isFunctionWord(word.text())
        && !QUANTITY.matcher(word.text()).matches();
  }

  private static int endOfRun(Sentence sentence, int first) {
    List<Word> words = sentence.words();
    int last = first;
    for (int next = first + 1; next < words.size() && continues(sentence, next); next++) {
      Word word = words.get(next);
      if (word.hasCapital()) {
        last = next;
      } else if (!CommonWords.isJoiner(word.text()) || next - last > MAX_JOINERS_IN_A_ROW) {
        break;
      }
    }
    return last;
  }

  private static boolean continues(Sentence sentence, int index) {
    Word before = sentence.words().get(index - 1);
    String gap = sentence.gapBefore(index);
    boolean abbreviated = before.text().length() <= LONGEST_ABBREVIATION && gap.equals(". ");
    return !before.isPossessive() && (gap.equals(" ") || abbreviated);
  }

  private void addRun(Sentence sentence, int first, int last, List<Name> names) {
    Word opener = sentence.words().get(first);
    boolean doubtful = sentence.isOpening(first) && !casing.isName(opener);
    if (first == last) {
      boolean ordinary = sentence.isOpening(first) && casing.isOrdinary(opener);
      if (!(doubtful && ordinary)) {
        add(sentence, first, last, !doubtful && !ordinary, names);
      }
      return;
    }
    int second = nextCapital(sentence, first + 1);
    // As in "Install Docker Compose" and "then Click the Layout tab".
    boolean command =
        CommonWords.isInstruction(opener.text())
            && (sentence.isOpening(first) || sentence.words().get(first + 1).text().equals("the"));
    if (command || (doubtful && casing.isOrdinary(opener))) {
      add(sentence, first, last, false, names);
      addRun(sentence, second, last, names);
      return;
    }
    add(sentence, first, last, last - first < MAX_NAME_WORDS, names);
    if (doubtful) {
      add(sentence, second, last, false, names);
    }
    addPieces(sentence, first, last, names);
  }

  /** "Bank of England" also mentions "Bank" and "England". */
  private static void addPieces(Sentence sentence, int first, int last, List<Name> names) {
    int start = first;
    for (int i = first; i <= last; i++) {
      if (!sentence.words().get(i).hasCapital()) {
        add(sentence, start, i - 1, false, names);
        start = nextCapital(sentence, i);
        i = start;
      }
    }
    if (start > first) {
      add(sentence, start, last, false, names);
    }
  }

  private static int nextCapital(Sentence sentence, int from) {
    int index = from;
    while (!sentence.words().get(index).hasCapital()) {
      index++;
    }
    return index;
  }

  private static void add(Sentence sentence, int first, int last, boolean sure, List<Name> names) {
    String text = ENDING.matcher(sentence.text(first, last)).replaceFirst("");
    boolean empty = first == last && (text.length() < 2 || CommonWords.isNoNameAlone(text));
    if (!empty && text.length() <= Limits.NAME_CHARS) {
      String whole = DOTTED_INITIALS.matcher(text).matches() ? text + "." : text;
      names.add(new Name(whole, first, last, sure && !hasDebris(sentence, first, last)));
    }
  }

  /** Whether a word of the name owes its capital to a lost space, an escape or a random id. */
  private static boolean hasDebris(Sentence sentence, int first, int last) {
    for (int i = first; i <= last; i++) {
      Word word = sentence.words().get(i);
      if (sentence.gapBefore(i).endsWith("\\") || word.isRunTogether() || word.isRandomId()) {
        return true;
      }
    }
    return false;
  }
}
