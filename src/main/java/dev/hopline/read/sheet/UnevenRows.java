package dev.hopline.read.sheet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Notices records of a CSV file whose values cannot all be under the right names. */
final class UnevenRows {
  private static final int OPENING_RECORDS = 10;

  private int records;
  private int width;
  private long firstLine;
  private int longer;

  void add(long line, List<String> cells) {
    int filledTo = cells.size();
    while (cells.get(filledTo - 1).isBlank()) {
      filledTo--;
    }
    // A title may stand above the header, which is then at least twice as wide.
    if (records++ < OPENING_RECORDS && filledTo >= 2 * width) {
      width = cells.size();
    } else if (filledTo > width && longer++ == 0) {
      firstLine = line;
    }
  }

  Optional<String> warning() {
    if (longer > 0) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Line %d has more values than the header has names (%,d such lines in all), so some may"
                  + " be under the wrong name. Put quotes around values that hold the separator.",
              firstLine,
              longer));
    }
    return width == 1 && records > 1
        ? Optional.of(
            "No comma, semicolon, tab or bar separates the values, so the file was read as one column.")
        : Optional.empty();
  }
}
