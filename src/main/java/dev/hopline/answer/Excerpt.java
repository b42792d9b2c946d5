package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.core.Span;
import dev.hopline.index.TextAnalyzer;
import dev.hopline.search.Hit;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The smallest piece of a chunk that can be quoted.
 *
 * @param span where it stands in the chunk's text, with its list marker
 * @param text what it says, without that marker; verbatim too
 * @param heading the nearest heading above it
 * @param tableHeader for a row, the two lines that open its table; else empty
 */
record Excerpt(Hit chunk, Span span, String text, Kind kind, String heading, String tableHeader) {
  /** About this many characters of a script without spaces read like one word. */
  private static final double CHARACTERS_A_WORD = 3.4;

  private static final int SHORTEST_STATEMENT = 7;
  private static final int LONGEST_STATEMENT = 40;

  /** Matches signs of code, of dialogue, and of sentences that lost the space between them. */
  private static final Pattern NOT_PLAIN_PROSE =
      Pattern.compile("[{}<>=#_?\"]|\\p{Ll}[.:]\\p{Lu}|^\\p{Ll}");

  private static final Set<UnicodeScript> UNSPACED =
      Set.of(
          UnicodeScript.HAN,
          UnicodeScript.HIRAGANA,
          UnicodeScript.KATAKANA,
          UnicodeScript.HANGUL,
          UnicodeScript.THAI,
          UnicodeScript.LAO,
          UnicodeScript.KHMER,
          UnicodeScript.MYANMAR);

  /** What sort of text an excerpt is. */
  enum Kind {
    SENTENCE,
    /** A sentence of a list item. */
    ITEM,
    ROW,
    CODE,
    HEADING
  }

  /** The excerpt of a passage that shares the most terms with a claim made about it. */
  static Excerpt supporting(String claim, ContextPassage passage) {
    List<Excerpt> excerpts = new ArrayList<>(ExcerptSplitter.split(passage.best()));
    passage.chunks().forEach(chunk -> excerpts.addAll(ExcerptSplitter.split(chunk)));
    Comparator<Excerpt> headingsLast = Comparator.comparing(one -> one.kind() != Kind.HEADING);
    return Collections.max(excerpts, headingsLast.thenComparing(bySharedTerms(claim)));
  }

  /**
   * The excerpt of these chunks that best introduces a topic. It is shown alone, so a complete
   * sentence of plain prose and moderate length is preferred.
   */
  static Excerpt introducing(String topic, List<Hit> chunks) {
    return Collections.max(
        chunks.stream().flatMap(chunk -> ExcerptSplitter.split(chunk).stream()).toList(),
        Comparator.comparing(Excerpt::isFinished)
            .thenComparing(Excerpt::isPlainStatement)
            .thenComparing(bySharedTerms(topic)));
  }

  private boolean isPlainStatement() {
    return length() >= SHORTEST_STATEMENT
        && length() <= LONGEST_STATEMENT
        && !NOT_PLAIN_PROSE.matcher(text).find();
  }

  private static Comparator<Excerpt> bySharedTerms(String text) {
    Set<String> wanted = Set.copyOf(TextAnalyzer.terms(text));
    return Comparator.comparingLong(
        excerpt ->
            TextAnalyzer.terms(excerpt.inContext()).stream()
                .distinct()
                .filter(wanted::contains)
                .count());
  }

  /** Its text, preceded by the table's header for a row and by the heading for a code block. */
  String inContext() {
    return switch (kind) {
      case ROW -> tableHeader.lines().findFirst().orElse("") + "\n" + text;
      case CODE -> heading + "\n" + text;
      default -> text;
    };
  }

  /** Its length in words. */
  double length() {
    long unspaced = text.codePoints().filter(Excerpt::isUnspaced).count();
    long words =
        Names.words(text).stream().filter(word -> !isUnspaced(word.codePointAt(0))).count();
    return words + unspaced / CHARACTERS_A_WORD;
  }

  private static boolean isUnspaced(int character) {
    return UNSPACED.contains(UnicodeScript.of(character));
  }

  boolean isProse() {
    return kind == Kind.SENTENCE || kind == Kind.ITEM;
  }

  boolean isFinished() {
    return isProse() && !text.endsWith("...") && endsIn(".!。！।");
  }

  boolean isQuestion() {
    return endsIn("?？؟");
  }

  /** Whether it ends in a colon, as "Add this dependency:" does, and so needs what follows it. */
  boolean announces() {
    return kind != Kind.CODE && endsIn(":：");
  }

  private boolean endsIn(String marks) {
    int last = text.length() - 1;
    while (last > 0 && "*_\"”')".indexOf(text.charAt(last)) >= 0) {
      last--;
    }
    return last >= 0 && marks.indexOf(text.charAt(last)) >= 0;
  }
}
