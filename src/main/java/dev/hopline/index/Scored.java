package dev.hopline.index;

import java.util.Comparator;

/** A chunk's slot with its score. */
public record Scored(int slot, float score) {
  static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble(Scored::score).reversed().thenComparingInt(Scored::slot);
}
