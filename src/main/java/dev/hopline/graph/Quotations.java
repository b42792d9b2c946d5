package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Sentences;
import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the sentence or table row of a chunk to quote for a mention or a fact. */
@Internal
public final class Quotations {
  private static final int MAX_CHARS = 500;
  private static final Pattern LIST_MARKER = Pattern.compile("^(?:[->] |\\d{1,9}\\. )++");

  private Quotations() {}

  /**
   * The first of the sentences and table rows that hold most of the keys, unless none holds any.
   */
  public static Optional<String> naming(String text, Collection<String> keys) {
    String best = null;
    long most = 0;
    for (String sentence : sentencesOf(text)) {
      String folded = Names.fold(sentence);
      long held = keys.stream().filter(key -> Names.occursIn(folded, key)).count();
      if (held > most) {
        best = sentence;
        most = held;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The first sentence that is no heading and no code, if there is one. */
  public static String opening(String text) {
    List<String> sentences = sentencesOf(text);
    return sentences.stream()
        .filter(sentence -> !sentence.startsWith("#") && !sentence.startsWith("```"))
        .findFirst()
        .orElse(Texts.head(text, MAX_CHARS));
  }

  private static List<String> sentencesOf(String text) {
    List<String> sentences = new ArrayList<>();
    for (String written : text.split("\n", -1)) {
      String line = LIST_MARKER.matcher(written.strip()).replaceFirst("");
      if (line.startsWith("|") && line.length() <= MAX_CHARS) {
        sentences.add(line);
      } else {
        Sentences.spans(line).forEach(span -> sentences.add(span.of(line)));
      }
    }
    return sentences;
  }
}
