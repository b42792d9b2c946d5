package dev.hopline.chunk;

/**
 * The scores of break points, the boundaries between pieces. The higher the score, the better a
 * place it is to end a chunk.
 */
final class BreakScore {
  /** After a table's header or a heading, which mean nothing without what follows. */
  static final int GLUED = 0;

  static final int WORD = 1;
  static final int CLAUSE = 2;
  static final int SENTENCE = 3;
  static final int LINE = 4;

  /** A blank line in code, or the sentence end that divides a paragraph evenly. */
  static final int PART = 5;

  /** Always ends a chunk. */
  static final int FORCED = Integer.MAX_VALUE;

  private static final int TOP_BLOCK = 1_000;
  private static final int TOP_HEADING = 2_000;

  private BreakScore() {}

  /** Between blocks that lie {@code depth} lists, items, quotes or tables deep. */
  static int block(int depth) {
    return TOP_BLOCK - 2 * depth;
  }

  /** Between a lead-in and what it announces. */
  static int afterLeadIn(int blockScore) {
    return blockScore - 1;
  }

  static int heading(int level) {
    return TOP_HEADING - level;
  }

  static boolean isWithinSection(int breakScore) {
    return breakScore <= TOP_BLOCK;
  }
}
