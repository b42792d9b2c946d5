package dev.hopline.index;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Chunk;
import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Sentences;
import dev.hopline.core.Texts;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.LanguageDetector;
import dev.hopline.index.analysis.Ngrams;
import dev.hopline.index.analysis.Word;
import dev.hopline.index.analysis.WrittenDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's text as numbered lines: its title, its headings, its sentences, and its document's
 * {@link Labels}. A term's position tells its line, so ranking can see which terms stand together
 * without loading any text. A set of lines is the bits of an int.
 */
@Internal
public final class TextLayout {
  @Internal public static final int TITLE = 1;
  @Internal public static final int HEADINGS = 1 << 1;

  /** In a set of lines, the bit of the first sentence. */
  public static final int FIRST_SENTENCE = 1 << 2;

  @Internal public static final int LABELS = 1 << 31;

  /** The lines of an entity's mentions have this many bits; all later lines share the last. */
  static final int LINE_BITS = 18;

  private static final int LAST_SENTENCE_BIT = 30;
  private static final int LINE_POSITIONS = 1 << 10;
  private static final int LABELS_LINE = 1 << 16;
  private static final int MAX_HEADING_CHARS = 300;
  private static final Pattern QUALIFIER = Pattern.compile("\\([^()]*\\)$");

  private final List<String> lines = new ArrayList<>();
  private final List<String> folded;
  private final List<List<Word>> words;
  private final List<Word> bodyWords;
  private final Language language;

  /** {@code expected} is the language of the chunk before it, which a short chunk keeps. */
  TextLayout(@Nullable String title, Chunk chunk, Language expected) {
    String whole = Texts.head(requireNonNullElse(title, ""), MAX_HEADING_CHARS);
    // In "Mercury (planet)" the bracket is context, not part of the name.
    String name = QUALIFIER.matcher(whole).replaceFirst("");
    String headings =
        chunk.headings().stream()
            .filter(heading -> !heading.equals(title))
            .map(heading -> Texts.head(heading, MAX_HEADING_CHARS))
            .collect(Collectors.joining("\n"));
    lines.add(name);
    lines.add(whole.substring(name.length()) + "\n" + headings);
    Sentences.spans(chunk.searchText()).forEach(span -> lines.add(span.of(chunk.searchText())));
    folded = lines.stream().map(Names::fold).toList();
    words = lines.stream().map(Word::allIn).toList();
    bodyWords = words.stream().flatMap(List::stream).toList();
    language = LanguageDetector.detect(bodyWords, EnumSet.allOf(Language.class), expected);
  }

  Language language() {
    return language;
  }

  /** Adds the terms to the stream, and returns how many of them the title has. */
  int addTerms(PlacedTerms stream, Labels labels) {
    addLine(stream, 0, words.get(0), datesIn(0));
    int titleTerms = stream.size();
    for (int line = 1; line < lines.size(); line++) {
      addLine(stream, line, words.get(line), datesIn(line));
    }
    addLine(stream, LABELS_LINE, labels.words(), labels.dates());
    return titleTerms;
  }

  private List<WrittenDate> datesIn(int line) {
    return WrittenDate.allIn(lines.get(line), List.of(language));
  }

  private void addLine(PlacedTerms stream, int line, List<Word> inLine, List<WrittenDate> dates) {
    int start = line * LINE_POSITIONS;
    int place = 0;
    for (Word word : inLine) {
      String term = language.termOf(word);
      if (term != null) {
        stream.add(term, start + Math.min(place, LINE_POSITIONS - 1));
        place += word.variant() ? 0 : 1;
      }
    }
    for (WrittenDate date : dates) {
      date.terms().forEach(term -> stream.add(term, start + LINE_POSITIONS - 1));
    }
  }

  /** None for English text. */
  List<String> ngrams(Labels labels) {
    if (language == Language.ENGLISH) {
      return List.of();
    }
    List<String> ngrams = Ngrams.of(bodyWords, language);
    ngrams.addAll(Ngrams.of(labels.words(), language));
    return ngrams;
  }

  /** The set of sentences in which the folded phrase occurs, in {@link #LINE_BITS} bits. */
  int sentencesWith(String phrase) {
    String bounded = " " + phrase + " ";
    int found = 0;
    for (int line = 2; line < folded.size(); line++) {
      found |= folded.get(line).contains(bounded) ? 1 << Math.min(line, LINE_BITS - 1) : 0;
    }
    return found;
  }

  /** The line of a term's position, as a set. */
  static int bitAt(int position) {
    int line = position / LINE_POSITIONS;
    return line == LABELS_LINE ? LABELS : 1 << Math.min(line, LAST_SENTENCE_BIT);
  }
}
