package dev.hopline.scoring;

import dev.hopline.core.Internal;

/** The logit function, which turns a probability into points that can be added to others. */
@Internal
public final class LogOdds {
  private LogOdds() {}

  /** Either outcome counts as at least {@code least}, so that 0 and 1 give finite points. */
  public static double of(double probability, double least) {
    return Math.log(Math.max(least, probability) / Math.max(least, 1 - probability));
  }
}
