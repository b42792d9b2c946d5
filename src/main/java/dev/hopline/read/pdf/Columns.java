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
import java.util.stream.Collectors;

/**
 * Puts a page's runs in reading order by where they stand, whatever order they were drawn in. A
 * <em>gutter</em> is an upright gap with prose on both sides; a table's gaps have cells instead.
 */
final class Columns {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_CANDIDATES = 8;
  private static final int PROSE_WORDS = 3;
  private static final int PROSE_EMS = 7;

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

  /** Places just left of where several lines of prose start. */
  private static List<Float> candidates(List<Run> runs) {
    Map<Integer, Long> starts =
        runs.stream()
            .filter(Columns::isProse)
            .collect(
                Collectors.groupingBy(
                    run -> (int) run.left() / 2, TreeMap::new, Collectors.counting()));
    return starts.entrySet().stream()
        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
        .limit(MAX_CANDIDATES)
        .map(start -> start.getKey() * 2f - 2)
        .toList();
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
    return Math.min(leftProse, rightProse) >= 1
        && Math.max(leftProse, rightProse) >= 2
        && isMostlyProse(left)
        && isMostlyProse(right);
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
