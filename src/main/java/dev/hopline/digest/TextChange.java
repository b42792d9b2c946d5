package dev.hopline.digest;

import dev.hopline.core.Sentences;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The sentences that a document has lost and gained over several diffs.
 *
 * @param sections the headings under which that happened
 */
record TextChange(List<String> removed, List<String> added, List<String> sections) {
  static final TextChange NONE = new TextChange(List.of(), List.of(), List.of());

  /** Takes the diffs in order. A sentence that one adds and another removes is in neither list. */
  static TextChange of(List<String> diffs) {
    Set<String> removed = new LinkedHashSet<>();
    Set<String> added = new LinkedHashSet<>();
    Set<String> sections = new LinkedHashSet<>();
    for (String line : diffs.stream().flatMap(String::lines).toList()) {
      if (line.startsWith("@@ ")) {
        sections.add(line.substring("@@ ".length()));
      } else if (line.startsWith("- ")) {
        move(line, added, removed);
      } else if (line.startsWith("+ ")) {
        move(line, removed, added);
      }
    }
    return new TextChange(List.copyOf(removed), List.copyOf(added), List.copyOf(sections));
  }

  private static void move(String line, Set<String> opposite, Set<String> into) {
    // A diff marks the cuts in a long line with three dots.
    for (String sentence : sentencesOf(line.substring(2).replaceAll("^\\.{3}|\\.{3}$", ""))) {
      if (!opposite.remove(sentence)) {
        into.add(sentence);
      }
    }
  }

  /** A new document is told by its first sentence. */
  static TextChange ofOpening(String text) {
    List<String> first =
        text.lines()
            .filter(line -> !line.startsWith("#"))
            .flatMap(line -> sentencesOf(line).stream())
            .limit(1)
            .toList();
    return new TextChange(List.of(), first, List.of());
  }

  private static List<String> sentencesOf(String line) {
    return Sentences.spans(line).stream()
        .map(span -> span.of(line).strip())
        .filter(sentence -> sentence.codePoints().anyMatch(Character::isLetterOrDigit))
        .toList();
  }

  String firstAdded() {
    return added.isEmpty() ? "" : added.get(0);
  }
}
