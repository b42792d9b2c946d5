package dev.hopline.chunk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses chunk boundaries by merging pieces bottom-up. Every piece starts as a run of its own. The
 * break points are visited from the lowest {@link BreakScore} up, and the runs on either side are
 * merged if they fit in one chunk. Ties are ordered by a hash of the text after the break point and
 * not by position, so that an edit does not shift every later boundary.
 */
final class ChunkBoundaries {
  /**
   * Ties are first ordered by a hash of this many opening characters, so most edits to a piece
   * leave the order unchanged.
   */
  private static final int OPENING_CHARS = 24;

  private final List<Piece> pieces;
  private final ChunkBudget budget;

  /** The tokens before each piece, with those of the headings between pieces. */
  private final long[] tokensBefore;

  /** The pieces that start a run, and the end of the last. */
  private final BitSet starts = new BitSet();

  private record Turn(int at, int breakScore, int openingHash, int hash) {}

  private ChunkBoundaries(List<Piece> pieces, ChunkBudget budget) {
    this.pieces = pieces;
    this.budget = budget;
    this.tokensBefore = new long[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int headings = i == 0 ? 0 : piece.section().tokensFrom(pieces.get(i - 1).section());
      tokensBefore[i + 1] = tokensBefore[i] + headings + piece.tokens();
    }
    starts.set(0, pieces.size() + 1);
  }

  static List<List<Piece>> of(List<Piece> pieces, ChunkBudget budget) {
    ChunkBoundaries runs = new ChunkBoundaries(pieces, budget);
    List<Turn> turns = runs.turns();
    turns.forEach(turn -> runs.joinIfFitting(turn.at()));
    turns.forEach(turn -> runs.mendIfTiny(turn.at()));
    List<List<Piece>> result = new ArrayList<>();
    for (int start = 0; start < pieces.size(); start = runs.endAfter(start)) {
      result.add(pieces.subList(start, runs.endAfter(start)));
    }
    return result;
  }

  private List<Turn> turns() {
    List<Turn> turns = new ArrayList<>();
    for (int at = 1; at < pieces.size(); at++) {
      if (breakScore(at) != BreakScore.FORCED) {
        String text = pieces.get(at).plain();
        String opening = text.substring(0, Math.min(text.length(), OPENING_CHARS));
        turns.add(new Turn(at, breakScore(at), hash(opening), hash(text)));
      }
    }
    turns.sort(
        Comparator.comparingInt(Turn::breakScore)
            .thenComparingInt(Turn::openingHash)
            .thenComparingInt(Turn::hash));
    return turns;
  }

  /** Across a heading only whole sections are joined, never the end of one to another. */
  private void joinIfFitting(int at) {
    int start = startBefore(at);
    int end = endAfter(at);
    boolean whole = breakScore(start) >= breakScore(at) && breakScore(end) >= breakScore(at);
    if ((whole || BreakScore.isWithinSection(breakScore(at))) && canJoin(start, at, end)) {
      starts.clear(at);
    }
  }

  /**
   * If a run next to this break point is too small, merges the two runs, or else moves the boundary
   * between them.
   */
  private void mendIfTiny(int at) {
    if (!starts.get(at)) {
      return;
    }
    int start = startBefore(at);
    int end = endAfter(at);
    if (!isTiny(start, at) && !isTiny(at, end)) {
      return;
    }
    if (canJoin(start, at, end)) {
      starts.clear(at);
    } else if (BreakScore.isWithinSection(breakScore(at))) {
      int cut = bestCut(start, at, end);
      starts.clear(at);
      starts.set(cut);
    }
  }

  /**
   * The best and then most even break point that leaves neither side tiny, else {@code current}.
   */
  private int bestCut(int start, int current, int end) {
    return IntStream.range(start + 1, end)
        .filter(
            at ->
                breakScore(at) >= Math.min(breakScore(current), BreakScore.SENTENCE)
                    && !followsHeading(at))
        .filter(at -> !isTiny(start, at) && !isTiny(at, end) && fits(start, at) && fits(at, end))
        .boxed()
        .max(
            Comparator.comparingInt(this::breakScore)
                .thenComparingLong(at -> Math.min(tokens(start, at), tokens(at, end))))
        .orElse(current);
  }

  private boolean canJoin(int start, int at, int end) {
    boolean dangles = followsHeading(end) && !followsHeading(at);
    return !dangles && fits(start, end);
  }

  private boolean followsHeading(int at) {
    return pieces.get(at - 1).block().kind() == Block.Kind.HEADING;
  }

  private boolean fits(int start, int end) {
    Piece first = pieces.get(start);
    Section shared = first.section().sharedWith(pieces.get(end - 1).section());
    Piece header = first.header();
    int opening = first.section().tokensFrom(shared) + (header == null ? 0 : header.tokens());
    return opening + tokens(start, end) <= shared.roomTokens();
  }

  private boolean isTiny(int start, int end) {
    return tokens(start, end) < budget.tiny();
  }

  private long tokens(int start, int end) {
    return pieces.get(start).tokens() + tokensBefore[end] - tokensBefore[start + 1];
  }

  private int breakScore(int at) {
    return at == pieces.size() ? BreakScore.FORCED : pieces.get(at).breakScore();
  }

  private int startBefore(int at) {
    return starts.previousSetBit(at - 1);
  }

  private int endAfter(int at) {
    return starts.nextSetBit(at + 1);
  }

  /** Mixed, because {@link String#hashCode} would put numbered paragraphs in their order. */
  private static int hash(String text) {
    int hash = text.hashCode() * 0x9E3779B9;
    hash = (hash ^ (hash >>> 15)) * 0x85EBCA6B;
    return hash ^ (hash >>> 13);
  }
}
