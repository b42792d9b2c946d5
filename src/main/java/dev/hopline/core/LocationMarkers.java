package dev.hopline.core;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments in stored markdown that say where the text after them stood in its file. Readers
 * write them, and the chunker turns them into each chunk's page and {@link Location}.
 */
@Internal
public final class LocationMarkers {
  /** Group 1 is the kind of marker, and group 2 its value. */
  public static final Pattern ANY =
      Pattern.compile(
          "<!-- ((?:page|slide)(?= \\d{1,9} )|(?:file|sheet)(?= \")|rows(?= \\d))"
              + " (\"[^\"\\n]*+\"|\\d[\\d,-]*+) -->");

  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private LocationMarkers() {}

  public static String page(int number) {
    return "<!-- page " + number + " -->";
  }

  public static String slide(int number) {
    return "<!-- slide " + number + " -->";
  }

  public static String file(String name) {
    return "<!-- file " + quoted(name) + " -->";
  }

  public static String sheet(String name) {
    return "<!-- sheet " + quoted(name) + " -->";
  }

  /** Gives the numbers of the next table's rows, which must ascend. The header has none. */
  public static String rows(int[] numbers) {
    StringJoiner ranges = new StringJoiner(",", "<!-- rows ", " -->");
    int first = 0;
    for (int at = 0; at < numbers.length; at++) {
      if (at + 1 == numbers.length || numbers[at + 1] != numbers[at] + 1) {
        ranges.add(first == at ? "" + numbers[at] : numbers[first] + "-" + numbers[at]);
        first = at + 1;
      }
    }
    return ranges.toString();
  }

  /** The numbers in the value of a rows marker. They are made one at a time, as they are used. */
  public static Iterator<Integer> rowsIn(String value) {
    Matcher range = RANGE.matcher(value);
    return new Iterator<>() {
      private int next = 1;
      private int last;

      @Override
      public boolean hasNext() {
        while (next > last && range.find()) {
          next = Integer.parseInt(range.group(1));
          last = range.group(2) == null ? next : Integer.parseInt(range.group(2));
        }
        return next <= last;
      }

      @Override
      public Integer next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return next++;
      }
    };
  }

  /** The name in the value of a file or sheet marker. */
  public static String nameIn(String value) {
    return value
        .substring(1, value.length() - 1)
        .replace("&quot;", "\"")
        .replace("&gt;", ">")
        .replace("&amp;", "&");
  }

  private static String quoted(String name) {
    String line = Texts.head(Texts.oneLine(name), Limits.DOCUMENT_ID_CHARS);
    return '"' + line.replace("&", "&amp;").replace(">", "&gt;").replace("\"", "&quot;") + '"';
  }
}
