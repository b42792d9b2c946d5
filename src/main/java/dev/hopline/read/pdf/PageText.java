package dev.hopline.read.pdf;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The text on one page.
 *
 * @param runs those in the direction that most of the page is written in
 * @param asides groups that are read after them: text in each other direction, and marginal notes
 */
record PageText(int number, float height, List<Run> runs, List<List<Run>> asides) {
  PageText keeping(Predicate<Run> kept) {
    return new PageText(number, height, runs.stream().filter(kept).toList(), asides);
  }

  PageText settingAside(Predicate<Run> aside) {
    List<Run> moved = runs.stream().filter(aside).toList();
    List<List<Run>> all = Stream.concat(asides.stream(), Stream.of(moved)).toList();
    return new PageText(number, height, keeping(aside.negate()).runs(), all);
  }
}
