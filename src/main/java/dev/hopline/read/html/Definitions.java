package dev.hopline.read.html;

import dev.hopline.read.write.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a definition list of short terms and values as lines of the form "Term: value". */
final class Definitions {
  private static final int MAX_CHARS = 100;

  private Definitions() {}

  static boolean areFields(MeasuredElement list) {
    List<MeasuredElement> entries = entriesOf(list);
    StringBuilder order = new StringBuilder();
    for (MeasuredElement entry : entries) {
      boolean isShort = entry.chars <= MAX_CHARS && !entry.holds("pre", "table", "ul", "ol", "dl");
      order.append(isShort ? entry.tag() : "other").append(' ');
    }
    // Text that stands outside the entries would be lost.
    boolean whole = entries.stream().mapToInt(entry -> entry.chars).sum() == list.chars;
    return whole && order.toString().matches("(?:dt (?:dd )++)++");
  }

  static List<String> asFields(MeasuredElement list) {
    List<String> fields = new ArrayList<>();
    String term = "";
    for (MeasuredElement entry : entriesOf(list)) {
      if (entry.is("dt")) {
        term = InlineWriter.ofHeading(entry).replaceFirst("\\s*+[:：]$", "");
      } else {
        fields.add(Escapes.paragraph(term + ": " + InlineWriter.ofCell(entry)));
      }
    }
    return fields;
  }

  /** HTML allows a {@code div} around each term and its values. */
  private static List<MeasuredElement> entriesOf(MeasuredElement list) {
    return list.kept().stream()
        .flatMap(child -> child.is("div") ? child.kept().stream() : Stream.of(child))
        .toList();
  }
}
