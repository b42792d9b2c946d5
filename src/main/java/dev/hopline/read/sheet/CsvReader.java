package dev.hopline.read.sheet;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads values that are separated by commas, semicolons, tabs or bars, whichever the text uses. */
@Internal
public final class CsvReader {
  /** On a tie, the sign that is rarer in ordinary text wins. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int SAMPLED_RECORDS = 100;
  private static final int SAMPLED_CHARS = 200_000;

  /** Excel's own way to name the separator. */
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;\\t]*+\\n");

  /** A table that was copied from a chat brings its code fence. */
  private static final Pattern FENCE_LINE = Pattern.compile("(?m)^```\\w*+$");

  /** Written so that Excel keeps leading zeros. */
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"(.*)\"");

  /** A quote that a backslash escapes, and not the one after a path such as C:\. */
  private static final Pattern ESCAPED_QUOTE = Pattern.compile("\\\\\"(?![,;\\t|\\n]\"|\\n|\\z)");

  private CsvReader() {}

  public static ReadDocument read(String written) {
    String unfenced =
        written.startsWith("```") ? FENCE_LINE.matcher(written).replaceAll("") : written;
    Matcher named = SEPARATOR_LINE.matcher(unfenced);
    boolean isNamed = named.lookingAt();
    String text = isNamed ? unfenced.substring(named.end()) : unfenced;
    if (text.contains("\\\"") && !text.replace("\\\"", "").matches("(?s).*[^,;\\t|\\n]\"\".*")) {
      text = ESCAPED_QUOTE.matcher(text).replaceAll("\"\"");
    }
    char separator = isNamed ? named.group(1).charAt(0) : separatorOf(text);
    try {
      return read(text, formatOf(separator).get());
    } catch (HoplineException e) {
      // Programs that write tabs seldom quote, so a quote there may be just a character.
      if (separator == '\t' && e.getCause() != null) {
        return read(text, formatOf(separator).setQuote(null).get());
      }
      throw e;
    }
  }

  /** The records of a table that a markup language writes with separators. */
  public static List<List<String>> recordsOf(String text, char separator) {
    try (CSVParser parser =
        formatOf(separator).setLenientEof(true).get().parse(new StringReader(text))) {
      return parser.stream().map(CSVRecord::toList).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CSVFormat.Builder formatOf(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true);
  }

  private static ReadDocument read(String text, CSVFormat format) {
    SheetWriter sheet = new SheetWriter();
    UnevenRows uneven = new UnevenRows();
    int number = 0;
    long lastLine = 0;
    try (CSVParser parser = format.parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(CsvReader::withoutFormula).toList();
        // Blank lines are no records, so that they change neither the table nor its row numbers.
        if (!cells.stream().allMatch(String::isBlank)) {
          sheet.addRow(++number, cells);
          uneven.add(lastLine + 1, cells);
        }
        lastLine = parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "The quoted value that starts after line "
              + lastLine
              + " is never closed. Add its closing quote, or double the quotes inside it.",
          e);
    }
    uneven.warning().ifPresent(sheet::warn);
    sheet.endSheet(null);
    return sheet.finish(Format.CSV, new FileProperties());
  }

  private static String withoutFormula(String cell) {
    return cell.startsWith("=\"") ? TEXT_FORMULA.matcher(cell).replaceFirst("$1") : cell;
  }

  /** The sign that gives the most records one and the same number of values. */
  private static char separatorOf(String text) {
    String sample = text.substring(0, Math.min(text.length(), SAMPLED_CHARS));
    char best = ',';
    double bestShare = 0.4;
    for (char separator : SEPARATORS) {
      double share = evenShare(sample, separator);
      if (share > bestShare) {
        best = separator;
        bestShare = share;
      }
    }
    return best;
  }

  private static double evenShare(String sample, char separator) {
    Map<Integer, Integer> recordsByWidth = new HashMap<>();
    recordsOf(sample, separator).stream()
        .limit(SAMPLED_RECORDS)
        .forEach(record -> recordsByWidth.merge(record.size(), 1, Integer::sum));
    int records = recordsByWidth.values().stream().mapToInt(Integer::intValue).sum();
    recordsByWidth.remove(1);
    int split = recordsByWidth.values().stream().mapToInt(Integer::intValue).sum();
    int even = recordsByWidth.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    // Rows of uneven length still speak for a separator, but for less.
    return (even + split) / (2.0 * Math.max(1, records));
  }
}
