package dev.hopline.index;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Chunk;
import dev.hopline.core.Names;
import dev.hopline.core.Sentences;
import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's text as numbered lines: its title, its headings, then its sentences. A term's position
 * tells its line, so ranking can see which terms stand together without loading any text.
 */
public final class TextLayout {
  /** In a set of lines, the bit of the first sentence. */
  public static final int FIRST_SENTENCE = 1 << 2;

  static final int LINE_POSITIONS = 1 << 10;

  /** A set of lines has this many bits; all later lines share the last. */
  static final int LINE_BITS = 18;

  private static final int MAX_HEADING_CHARS = 300;
  private static final Pattern QUALIFIER = Pattern.compile("\\([^()]*\\)$");

  private final List<String> lines = new ArrayList<>();
  private final List<String> folded;

  TextLayout(@Nullable String title, Chunk chunk) {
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
  }

  /** Adds the terms to the stream, and returns how many of them the title has. */
  int addTerms(PlacedTerms stream) {
    int titleTerms = 0;
    for (int line = 0; line < lines.size(); line++) {
      List<String> terms = TextAnalyzer.terms(lines.get(line));
      for (int place = 0; place < terms.size(); place++) {
        stream.add(terms.get(place), line * LINE_POSITIONS + Math.min(place, LINE_POSITIONS - 1));
      }
      titleTerms = line == 0 ? terms.size() : titleTerms;
    }
    return titleTerms;
  }

  /** The set of sentences in which the folded phrase occurs. */
  int sentencesWith(String phrase) {
    String bounded = " " + phrase + " ";
    int found = 0;
    for (int line = 2; line < folded.size(); line++) {
      found |= folded.get(line).contains(bounded) ? bitOf(line) : 0;
    }
    return found;
  }

  static int bitOf(int line) {
    return 1 << Math.min(line, LINE_BITS - 1);
  }
}
