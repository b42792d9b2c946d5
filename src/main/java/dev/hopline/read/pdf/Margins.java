package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drops running headers, footers and page numbers. */
final class Margins {
  private static final float MARGIN_SHARE = 0.14f;
  private static final int LINES_PER_EDGE = 3;
  static final int REPEATS = 3;
  private static final int MAX_HEADER_CHARS = 300;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,6}");
  private static final Pattern PAGE_NUMBER =
      Pattern.compile(
          "(?i)[-–— ]{0,2}(?:page )?(?:\\d{1,3}|[ivx]{1,5})(?: ?(?:of|/) ?\\d{1,4})?[-–— ]{0,2}");

  private final Map<String, Integer> pagesByKey = new HashMap<>();
  private final int repeats;
  private final float bodySize;

  private Margins(List<PageText> pageTexts, float bodySize) {
    this.repeats = pageTexts.size() <= REPEATS + 1 ? 2 : REPEATS;
    this.bodySize = bodySize;
    for (PageText pageText : pageTexts) {
      List<Line> lines = Line.of(pageText.runs());
      Stream.concat(edge(pageText, lines, true).stream(), edge(pageText, lines, false).stream())
          .map(Line::whole)
          .flatMap(line -> keys(line, pageText).stream())
          .distinct()
          .forEach(key -> pagesByKey.merge(key, 1, Integer::sum));
    }
  }

  static List<PageText> strip(List<PageText> pageTexts, float bodySize) {
    Margins margins = new Margins(pageTexts, bodySize);
    return SideMargins.strip(pageTexts.stream().map(margins::strip).toList(), bodySize);
  }

  private PageText strip(PageText pageText) {
    List<Line> lines = Line.of(pageText.runs());
    int first =
        (int)
            edge(pageText, lines, true).stream()
                .takeWhile(line -> isRunning(line, pageText))
                .count();
    if (first > 0 && first < lines.size() && headsTable(lines.get(first - 1), lines.get(first))) {
      first--;
    }
    long footers =
        edge(pageText, lines, false).stream().takeWhile(line -> isRunning(line, pageText)).count();
    int last = lines.size() - 1 - (int) footers;
    if (first > last) {
      // Where nothing else is on the page, what repeats is its text.
      return pageText;
    }
    float top = first == 0 ? -Float.MAX_VALUE : between(lines.get(first - 1), lines.get(first));
    float bottom = footers == 0 ? Float.MAX_VALUE : between(lines.get(last), lines.get(last + 1));
    return pageText.keeping(run -> run.baseline() > top && run.baseline() < bottom);
  }

  private static float between(Line upper, Line lower) {
    return (upper.whole().baseline() + lower.whole().baseline()) / 2;
  }

  /** A long table repeats its header at the top of each page. */
  private static boolean headsTable(Line line, Line next) {
    return line.cells().size() > 1
        && line.cells().size() == next.cells().size()
        && next.whole().baseline() - line.whole().baseline() < 2 * line.whole().size();
  }

  /** The lines in the top or bottom margin, from the edge inwards. */
  private static List<Line> edge(PageText pageText, List<Line> lines, boolean top) {
    Threads.stopIfInterrupted();
    return IntStream.range(0, Math.min(LINES_PER_EDGE, lines.size()))
        .mapToObj(at -> lines.get(top ? at : lines.size() - 1 - at))
        .filter(
            line -> {
              float share = line.whole().baseline() / pageText.height();
              return (top ? share : 1 - share) < MARGIN_SHARE || isPageNumber(line);
            })
        .toList();
  }

  private static boolean isPageNumber(Line line) {
    return PAGE_NUMBER.matcher(line.whole().text()).matches();
  }

  private boolean isRunning(Line line, PageText pageText) {
    float share = line.whole().baseline() / pageText.height();
    if (isPageNumber(line) && Math.min(share, 1 - share) < MARGIN_SHARE) {
      return true;
    }
    return line.whole().size() <= bodySize * 1.25
        && keys(line.whole(), pageText).stream()
            .anyMatch(key -> pagesByKey.getOrDefault(key, 0) >= repeats);
  }

  /** A line repeats if it is the same, or the same but for a number that follows the page's. */
  static List<String> keys(Run line, PageText pageText) {
    String text = line.text().replace(" ", "");
    if (text.length() > MAX_HEADER_CHARS) {
      return List.of();
    }
    List<String> keys = new ArrayList<>(List.of(text));
    Matcher number = NUMBER.matcher(text);
    while (number.find()) {
      int offset = Integer.parseInt(number.group()) - pageText.number();
      keys.add(text.substring(0, number.start()) + text.substring(number.end()) + "\n" + offset);
    }
    return keys;
  }
}
