package dev.hopline.core;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Where a passage stands in a file that has parts. Only the fields that apply are present.
 *
 * @param file the name of an archive's member or of a mail's attachment
 * @param rows the numbers of the table rows in the passage, as the sheet shows them
 */
@Internal
public record Location(
    @Nullable String file,
    @Nullable Integer slide,
    @Nullable String sheet,
    @Nullable List<Integer> rows) {

  /** The same place with other rows, or with none if the list is empty. */
  public Location withRows(List<Integer> numbers) {
    return new Location(file, slide, sheet, numbers.isEmpty() ? null : List.copyOf(numbers));
  }

  /** The location of a quotation from the passage: only the rows that it touches. */
  public Location ofQuote(String passage, String quote) {
    List<String> lines = passage.lines().filter(line -> line.startsWith("|")).toList();
    if (rows == null || lines.size() < rows.size()) {
      return this;
    }
    List<String> body = lines.subList(lines.size() - rows.size(), lines.size());
    List<Integer> quoted = new ArrayList<>();
    for (int at = 0; at < body.size(); at++) {
      if (quote.contains(body.get(at)) || body.get(at).contains(quote)) {
        quoted.add(rows.get(at));
      }
    }
    return quoted.isEmpty() ? this : withRows(quoted);
  }

  /** A place as people cite it, such as "sheet Depots, row 4"; empty if nothing is known. */
  public static String describe(@Nullable Location location, @Nullable Integer page) {
    Location known = location == null ? new Location(null, null, null, null) : location;
    StringJoiner parts = new StringJoiner(", ");
    if (known.file != null) {
      parts.add(known.file);
    }
    if (known.slide != null) {
      parts.add("slide " + known.slide);
    } else if (page != null) {
      parts.add("page " + page);
    }
    if (known.sheet != null) {
      parts.add("sheet " + known.sheet);
    }
    if (known.rows != null) {
      int first = known.rows.get(0);
      int last = known.rows.get(known.rows.size() - 1);
      parts.add(first == last ? "row " + first : "rows " + first + "-" + last);
    }
    return parts.toString();
  }
}
