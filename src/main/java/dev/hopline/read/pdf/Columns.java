package dev.hopline.read.pdf;

import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts a page's runs in reading order by where they stand, whatever order they were drawn in. A
 * <em>gutter</em> is an upright gap with prose on both sides; a table's gaps have cells instead.
 */
final class Columns {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_CANDIDATES = 8;
  private static final int PROSE_WORDS = 3;
  private static final int PROSE_EMS = 7;
  private static final int SIDEBAR_LINES = 3;
  private static final Pattern SENTENCE_BREAK = Pattern.compile("\\p{Ll}[.!?] \\p{Lu}");

  private Columns() {}

  /** The columns, and the stretches that span them, each as its lines. */
  static List<List<Line>> of(List<Run> runs) {
    List<List<Line>> columns = new ArrayList<>();
    split(runs, 0, columns);
    return columns;
  }

  private static void split(List<Run> runs, int depth, List<List<Line>> columns) {
    Threads.stopIfInterrupted();
    List<Run> downwards = runs.stream().sorted(Comparator.comparingDouble(Run::baseline)).toList();
    float gutter = 0;
    int mostProse = 0;
    for (float candidate : depth < MAX_DEPTH ? candidates(runs) : List.<Float>of()) {
      int prose =
          bands(downwards, candidate).stream()
              .filter(band -> isTwoColumns(band, candidate))
              .mapToInt(List::size)
              .sum();
      if (prose > mostProse) {
        gutter = candidate;
        mostProse = prose;
      }
    }
    if (mostProse > 0) {
      splitAt(downwards, gutter, depth, columns);
    } else if (!runs.isEmpty()) {
      columns.add(Line.of(runs));
    }
  }

  private static void splitAt(
      List<Run> downwards, float gutter, int depth, List<List<Line>> columns) {
    List<Run> spanning = new ArrayList<>();
    for (List<Run> band : bands(downwards, gutter)) {
      if (!isTwoColumns(band, gutter)) {
        spanning.addAll(band);
        continue;
      }
      split(spanning, depth + 1, columns);
      spanning.clear();
      boolean leftFirst =
          !Scripts.isRightToLeft(band.stream().map(Run::text).collect(Collectors.joining()));
      split(side(band, gutter, leftFirst), depth + 1, columns);
      split(side(band, gutter, !leftFirst), depth + 1, columns);
    }
    split(spanning, depth + 1, columns);
  }

  /** Places just left of where several lines of prose, or of a list, start. */
  private static List<Float> candidates(List<Run> runs) {
    return Stream.concat(
            commonStarts(runs.stream().filter(Columns::isProse)),
            commonStarts(runs.stream().filter(run -> !isProse(run))).limit(MAX_CANDIDATES / 2))
        .toList();
  }

  private static Stream<Float> commonStarts(Stream<Run> runs) {
    Map<Integer, Long> starts =
        runs.collect(
            Collectors.groupingBy(
                run -> (int) run.left() / 2, TreeMap::new, Collectors.counting()));
    return starts.entrySet().stream()
        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
        .limit(MAX_CANDIDATES)
        .map(start -> start.getKey() * 2f - 2);
  }

  /** Cuts the page across, above and below each line that crosses the gutter. */
  private static List<List<Run>> bands(List<Run> downwards, float gutter) {
    NavigableSet<Float> crossings = new TreeSet<>();
    for (Run run : downwards) {
      if (run.left() < gutter && run.right() > gutter) {
        crossings.add(run.baseline());
      }
    }
    List<List<Run>> bands = new ArrayList<>();
    Float bandStart = null;
    for (Run run : downwards) {
      Float above = crossings.floor(run.baseline() + run.size() / 2);
      boolean crosses = above != null && above > run.baseline() - run.size() / 2;
      Float start = crosses ? Float.valueOf(Float.NaN) : above;
      if (bands.isEmpty() || !Objects.equals(start, bandStart)) {
        bands.add(new ArrayList<>());
      }
      bands.get(bands.size() - 1).add(run);
      bandStart = start;
    }
    return bands;
  }

  private static boolean isTwoColumns(List<Run> band, float gutter) {
    if (band.stream().anyMatch(run -> run.left() < gutter && run.right() > gutter)) {
      return false;
    }
    List<Run> left = side(band, gutter, true);
    List<Run> right = side(band, gutter, false);
    long leftProse = left.stream().filter(Columns::isProse).count();
    long rightProse = right.stream().filter(Columns::isProse).count();
    boolean proseOnBothSides =
        Math.min(leftProse, rightProse) >= 1
            && Math.max(leftProse, rightProse) >= 2
            && isMostlyProse(left)
            && isMostlyProse(right);
    return proseOnBothSides || isSidebar(right, left) || isSidebar(left, right);
  }

  /**
   * Whether short lines, one after another, stand beside the middle of a sentence. In a table, a
   * short cell has the start of its row's text beside it.
   */
  private static boolean isSidebar(List<Run> list, List<Run> prose) {
    if (list.size() < SIDEBAR_LINES || prose.size() < SIDEBAR_LINES || !isMostlyProse(prose)) {
      return false;
    }
    double fullWidth = prose.stream().mapToDouble(Run::width).max().orElseThrow();
    NavigableSet<Float> items = new TreeSet<>(list.stream().map(Run::baseline).toList());
    int beside = 0;
    for (int at = 1; at < prose.size(); at++) {
      Run above = prose.get(at - 1);
      Run line = prose.get(at);
      boolean readsOn =
          above.width() > 0.8 * fullWidth && Character.isLowerCase(line.text().codePointAt(0));
      beside += readsOn && hasNear(items, above) && hasNear(items, line) ? 1 : 0;
    }
    boolean hasSentences =
        prose.stream().anyMatch(line -> SENTENCE_BREAK.matcher(line.text()).find());
    return hasSentences
        && beside >= 2
        && beside * 3 >= items.size()
        && items.size() * 3 >= list.size() * 2;
  }

  private static boolean hasNear(NavigableSet<Float> baselines, Run line) {
    float reach = line.size() * 0.65f;
    return !baselines.subSet(line.baseline() - reach, line.baseline() + reach).isEmpty();
  }

  private static boolean isMostlyProse(List<Run> runs) {
    double prose = runs.stream().filter(Columns::isProse).mapToDouble(Run::width).sum();
    return prose >= runs.stream().mapToDouble(Run::width).sum() * 0.65;
  }

  private static List<Run> side(List<Run> band, float gutter, boolean left) {
    return band.stream().filter(run -> (run.left() < gutter) == left).toList();
  }

  private static boolean isProse(Run run) {
    if (run.width() < run.size() * PROSE_EMS || !run.hasLetters()) {
      return false;
    }
    return run.text().chars().filter(character -> character == ' ').count() >= PROSE_WORDS - 1
        || run.text().codePoints().filter(Texts::needsNoSpace).count() >= 2 * PROSE_EMS;
  }
}
