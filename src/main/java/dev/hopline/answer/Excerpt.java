package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.core.Sentences;
import dev.hopline.index.TextAnalyzer;
import dev.hopline.search.Hit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A piece of a chunk that can be quoted: a sentence, a table row or a code block.
 *
 * @param text occurs verbatim in the chunk
 * @param inContext the same, after what it needs to be understood: a row's header, a code block's
 *     heading
 * @param terms the search terms of {@code inContext}
 */
record Excerpt(String text, String inContext, Set<String> terms, Kind kind) {
  private static final Pattern LIST_MARKER = Pattern.compile("^\\s*(?:(?:[-*+>]|\\d+[.)])\\s+)+");

  /** What sort of text an excerpt is. */
  enum Kind {
    SENTENCE,
    ROW,
    CODE
  }

  /** The chunk's excerpts in order; never none. */
  static List<Excerpt> in(Hit passage) {
    String chunkText = passage.text();
    String heading =
        passage.headings().isEmpty() ? "" : passage.headings().get(passage.headings().size() - 1);
    List<Excerpt> excerpts = new ArrayList<>();
    List<String> lines = List.of(chunkText.split("\n", -1));
    String tableHeader = null;
    int at = 0;
    while (at < lines.size()) {
      String line = lines.get(at).strip();
      int end = at + 1;
      if (line.startsWith("```") || line.startsWith("~~~")) {
        end = endOfFence(lines, at);
        excerpts.add(of(String.join("\n", lines.subList(at, end)).strip(), heading, Kind.CODE));
      } else if (line.startsWith("|") && tableHeader != null) {
        excerpts.add(of(line, tableHeader, Kind.ROW));
      } else if (line.startsWith("|")) {
        tableHeader = line;
      } else if (line.startsWith("#")) {
        heading = line.replaceFirst("#+", "");
      } else {
        tableHeader = null;
        String prose = LIST_MARKER.matcher(line).replaceFirst("");
        Sentences.spans(prose).forEach(span -> excerpts.add(of(span.of(prose), "", Kind.SENTENCE)));
      }
      at = end;
    }
    excerpts.removeIf(excerpt -> Names.words(excerpt.text()).isEmpty());
    return excerpts.isEmpty() ? List.of(of(chunkText, "", Kind.SENTENCE)) : excerpts;
  }

  private static int endOfFence(List<String> lines, int start) {
    String opening = lines.get(start).strip();
    String fence = opening.replaceFirst("[^`~].*", "");
    for (int at = start + 1; at < lines.size(); at++) {
      if (lines.get(at).strip().equals(fence)) {
        return at + 1;
      }
    }
    return lines.size();
  }

  private static Excerpt of(String text, String context, Kind kind) {
    String inContext = context + "\n" + text;
    return new Excerpt(text, inContext, Set.copyOf(TextAnalyzer.terms(inContext)), kind);
  }

  /** The excerpt of a chunk that shares the most terms with a claim made about it. */
  static Excerpt supporting(String claim, Hit passage) {
    return Collections.max(in(passage), bySharedTerms(claim));
  }

  /** Like {@link #supporting}, but a whole sentence if there is one, since it must stand alone. */
  static Excerpt introducing(String topic, Hit passage) {
    Comparator<Excerpt> sentencesFirst =
        Comparator.comparing(excerpt -> excerpt.kind() == Kind.SENTENCE && excerpt.isFinished());
    return Collections.max(in(passage), sentencesFirst.thenComparing(bySharedTerms(topic)));
  }

  private static Comparator<Excerpt> bySharedTerms(String text) {
    Set<String> wanted = Set.copyOf(TextAnalyzer.terms(text));
    return Comparator.comparingLong(
        excerpt -> excerpt.terms().stream().filter(wanted::contains).count());
  }

  boolean isFinished() {
    return !text.endsWith("...") && ".!。！".indexOf(text.charAt(text.length() - 1)) >= 0;
  }
}
