package dev.hopline.chunk;

import dev.hopline.core.Span;
import org.jspecify.annotations.Nullable;

/**
 * The unit from which chunks are built: a block, or a part of one, that fits a chunk and is not cut
 * further.
 *
 * @param breakScore the {@link BreakScore} before it
 * @param header the table header to repeat if a chunk starts here
 */
record Piece(Block block, Span range, int tokens, int breakScore, @Nullable Piece header) {
  Section section() {
    return block.section();
  }

  String plain() {
    return block.text().plain(range);
  }

  Piece withBreakScore(int newScore) {
    return new Piece(block, range, tokens, newScore, header);
  }
}
