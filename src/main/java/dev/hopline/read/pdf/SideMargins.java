package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes what stands beside the text out of its lines: running titles, notes and line numbers. */
final class SideMargins {
  private static final int NUMBERED_LINES = 20;
  private static final int FULL_LINE_EMS = 15;
  private static final int FULL_LINES = 5;
  private static final float NOTE_SIZE = 0.85f;

  private SideMargins() {}

  static List<PageText> strip(List<PageText> pageTexts, float bodySize) {
    Map<String, Integer> pagesByKey = new HashMap<>();
    for (PageText pageText : pageTexts) {
      pageText.runs().stream()
          .filter(besideText(pageText))
          .flatMap(run -> keys(run, pageText))
          .distinct()
          .forEach(key -> pagesByKey.merge(key, 1, Integer::sum));
    }
    List<PageText> stripped = new ArrayList<>();
    for (PageText pageText : pageTexts) {
      Predicate<Run> beside = besideText(pageText);
      Predicate<Run> repeats =
          run ->
              keys(run, pageText)
                  .anyMatch(
                      key ->
                          pagesByKey.getOrDefault(key, 0)
                              >= Math.max(Margins.REPEATS, pageTexts.size() / 4));
      Predicate<Run> isNote = run -> run.size() < bodySize * NOTE_SIZE && run.text().length() > 3;
      stripped.add(
          withoutLineNumbers(pageText)
              .keeping(beside.and(repeats).negate())
              .settingAside(beside.and(isNote)));
    }
    return stripped;
  }

  /** A running title is at the same height on each page, and is more than a bullet. */
  private static Stream<String> keys(Run run, PageText pageText) {
    return run.text().length() < 2 || run.text().endsWith(".") || run.text().endsWith(":")
        ? Stream.empty()
        : Margins.keys(run, pageText).stream().map(key -> Math.round(run.baseline()) + " " + key);
  }

  /** Tests for runs that lie well to one side of all the full lines of a page of prose. */
  private static Predicate<Run> besideText(PageText pageText) {
    Threads.stopIfInterrupted();
    List<Run> full =
        pageText.runs().stream().filter(run -> run.width() > run.size() * FULL_LINE_EMS).toList();
    double fullWidth = full.stream().mapToDouble(Run::width).sum();
    if (full.size() < FULL_LINES
        || fullWidth < pageText.runs().stream().mapToDouble(Run::width).sum() * 0.7) {
      return run -> false;
    }
    double[] lefts = full.stream().mapToDouble(Run::left).sorted().toArray();
    double[] rights = full.stream().mapToDouble(Run::right).sorted().toArray();
    int outliers = full.size() / 10;
    return run ->
        run.right() < lefts[outliers] || run.left() > rights[rights.length - 1 - outliers];
  }

  /** Transcripts and drafts count their lines down the left margin. */
  private static PageText withoutLineNumbers(PageText pageText) {
    List<Line> lines = Line.of(pageText.runs());
    Set<Run> numbers = new HashSet<>();
    int tableRows = 0;
    for (Line line : lines) {
      if (line.cells().get(0).text().equals(String.valueOf(numbers.size() + 1))) {
        numbers.add(line.cells().get(0));
        tableRows += line.cells().size() > 2 ? 1 : 0;
      }
    }
    boolean counted =
        numbers.size() >= NUMBERED_LINES
            && numbers.size() * 10 >= lines.size() * 8
            && tableRows * 2 < numbers.size();
    return counted ? pageText.keeping(run -> !numbers.contains(run)) : pageText;
  }
}
