package dev.hopline.answer;

import dev.hopline.core.Location;
import dev.hopline.core.Texts;
import dev.hopline.search.Hit;
import java.util.List;

/**
 * One numbered passage of the context: adjacent chunks of a document, joined into one text.
 *
 * @param best the chunk that brought the passage into the context
 */
record ContextPassage(Hit best, List<Hit> chunks) {
  /** The title, the headings and the page of its start, on one line. */
  String heading() {
    Hit first = chunks.get(0);
    StringBuilder heading = new StringBuilder(first.title());
    for (String section : first.headings()) {
      if (!section.equals(first.title())) {
        heading.append(" > ").append(section);
      }
    }
    if (!placeOf(first).isEmpty()) {
      heading.append(", ").append(placeOf(first));
    }
    return Texts.oneLine(heading.toString());
  }

  /**
   * Describes the chunk's location without row numbers, because a passage may join the rows of
   * several chunks.
   */
  private static String placeOf(Hit chunk) {
    Location location = chunk.location();
    return Location.describe(location == null ? null : location.withRows(List.of()), chunk.page());
  }

  String text() {
    StringBuilder text = new StringBuilder(chunks.get(0).text());
    for (int at = 1; at < chunks.size(); at++) {
      text.append(continuation(chunks.get(at - 1), chunks.get(at)));
    }
    return text.toString();
  }

  private static String continuation(Hit before, Hit chunk) {
    String text = chunk.text();
    String header = tableHeaderOf(text);
    if (!header.isEmpty() && endsInTable(before.text(), header)) {
      return "\n" + text.substring(header.length());
    }
    StringBuilder lead = new StringBuilder("\n\n");
    if (!placeOf(chunk).isEmpty() && !placeOf(chunk).equals(placeOf(before))) {
      lead.append('(').append(placeOf(chunk)).append(")\n\n");
    }
    List<String> headings = chunk.headings();
    int shared = 0;
    while (shared < Math.min(headings.size(), before.headings().size())
        && headings.get(shared).equals(before.headings().get(shared))) {
      shared++;
    }
    for (int level = shared; level < headings.size(); level++) {
      // A chunk of several sections holds their headings itself.
      if (!before.text().contains("# " + headings.get(level) + "\n")) {
        lead.append("#".repeat(level + 1)).append(' ').append(headings.get(level)).append("\n\n");
      }
    }
    return lead + text;
  }

  /** The two lines that each chunk of a long table repeats; empty if the text opens otherwise. */
  private static String tableHeaderOf(String text) {
    String[] lines = text.split("\n", 3);
    boolean table = lines.length == 3 && lines[0].startsWith("|") && lines[1].matches("[-|: ]+");
    return table ? lines[0] + "\n" + lines[1] + "\n" : "";
  }

  private static boolean endsInTable(String text, String header) {
    int start = text.lastIndexOf(header);
    return start >= 0 && text.substring(start).lines().allMatch(line -> line.startsWith("|"));
  }
}
