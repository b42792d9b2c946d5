package dev.hopline.chunk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Groups the pieces of one document into runs, holding only a bounded number at a time. */
final class Packer {
  private static final int MAX_HELD_PIECES = 20_000;

  /** The last runs of a batch are packed again with what follows them. */
  private static final int REPACKED_RUNS = 16;

  private final ChunkBudget budget;
  private final Consumer<List<Piece>> out;
  private List<Piece> held = new ArrayList<>();

  Packer(ChunkBudget budget, Consumer<List<Piece>> out) {
    this.budget = budget;
    this.out = out;
  }

  void add(Piece piece) {
    held.add(piece);
    if (held.size() >= MAX_HELD_PIECES) {
      List<List<Piece>> runs = ChunkBoundaries.of(held, budget);
      int settled = runs.size() - Math.min(REPACKED_RUNS, runs.size() / 2);
      runs.subList(0, settled).forEach(out);
      held = new ArrayList<>();
      runs.subList(settled, runs.size()).forEach(held::addAll);
    }
  }

  void finish() {
    ChunkBoundaries.of(held, budget).forEach(out);
  }
}
