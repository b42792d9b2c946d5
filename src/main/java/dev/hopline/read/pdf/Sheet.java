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
record Sheet(int number, float height, List<Run> runs, List<List<Run>> asides) {
  Sheet keeping(Predicate<Run> kept) {
    return new Sheet(number, height, runs.stream().filter(kept).toList(), asides);
  }

  Sheet settingAside(Predicate<Run> aside) {
    List<Run> moved = runs.stream().filter(aside).toList();
    List<List<Run>> all = Stream.concat(asides.stream(), Stream.of(moved)).toList();
    return new Sheet(number, height, keeping(aside.negate()).runs(), all);
  }
}
