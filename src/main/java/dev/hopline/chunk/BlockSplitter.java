package dev.hopline.chunk;

import dev.hopline.chunk.Block.Kind;
import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the blocks of one document into pieces that fit. A block that is too large is cut at lines,
 * then sentences, clauses, words and last of all characters.
 */
final class BlockSplitter {
  private static final Pattern LINE_END = Pattern.compile("\\n");
  private static final Pattern CLAUSE_END = Pattern.compile("[,;:|] |[，、；：]");
  private static final Pattern WORD_END = Pattern.compile("\\s++");

  /**
   * A paragraph is cut into at most this many equal parts. An edit moves all such cuts, so a longer
   * one is cut by content.
   */
  private static final int MAX_EVEN_PARTS = 3;

  /** Sentences do not divide exactly, so even parts aim a little below the budget. */
  private static final double EVEN_FILL = 0.9;

  private final ChunkBudget budget;
  private final Consumer<Piece> out;
  private @Nullable Piece tableHeader;

  BlockSplitter(ChunkBudget budget, Consumer<Piece> out) {
    this.budget = budget;
    this.out = out;
  }

  void split(Block block) {
    int room = block.section().roomTokens();
    Piece header = block.kind() == Kind.TABLE_ROW ? tableHeader : null;
    Cutter cutter = new Cutter(block, header, header == null ? room : room - header.tokens());
    cutter.cut(block.text().all(), block.breakScore(), BreakScore.LINE);
    List<Piece> pieces = cutter.pieces;

    int tokens = pieces.stream().mapToInt(Piece::tokens).sum();
    if (pieces.size() > 1 && tokens <= room && !cutter.cutInsideWord) {
      // A row that fits only without its header is better whole.
      Piece fitting = tokens <= cutter.room ? header : null;
      pieces = List.of(new Piece(block, block.text().all(), tokens, block.breakScore(), fitting));
    } else if (block.kind() == Kind.PROSE) {
      markEvenCuts(pieces, tokens, room);
    }
    if (block.kind() != Kind.TABLE_ROW) {
      boolean repeatable =
          block.kind() == Kind.TABLE_HEADER && pieces.size() == 1 && tokens <= room * 2 / 3;
      tableHeader = repeatable ? pieces.get(0) : null;
    }
    pieces.forEach(out);
  }

  private static void markEvenCuts(List<Piece> pieces, int tokens, int room) {
    int parts = (int) Math.ceil(tokens / (room * EVEN_FILL));
    if (parts > MAX_EVEN_PARTS) {
      return;
    }
    for (int part = 1; part < parts; part++) {
      int target = tokens * part / parts;
      int nearest = -1;
      int nearestDistance = room / 2;
      int before = 0;
      for (int i = 1; i < pieces.size(); i++) {
        before += pieces.get(i - 1).tokens();
        int breakScore = pieces.get(i).breakScore();
        int distance = Math.abs(before - target);
        if (breakScore >= BreakScore.SENTENCE
            && breakScore != BreakScore.FORCED
            && distance < nearestDistance) {
          nearest = i;
          nearestDistance = distance;
        }
      }
      if (nearest > 0) {
        pieces.set(nearest, pieces.get(nearest).withBreakScore(BreakScore.PART));
      }
    }
  }

  /** Cuts one block. */
  private final class Cutter {
    private final List<Piece> pieces = new ArrayList<>();
    private final Block block;
    private final String text;
    private final @Nullable Piece header;
    private final int room;
    private boolean cutInsideWord;

    Cutter(Block block, @Nullable Piece header, int room) {
      this.block = block;
      this.text = block.text().text();
      this.header = header;
      this.room = room;
    }

    /**
     * Adds the range whole if it fits, else in parts that end at break points of the given grain.
     */
    void cut(Span range, int scoreBefore, int grain) {
      int chars = range.end() - range.start();
      // Long text is counted by its lines or sentences at once, so as not to count it twice.
      boolean countInParts = grain >= BreakScore.SENTENCE && chars > room && splitsCheaply(grain);
      int tokens = countInParts ? Integer.MAX_VALUE : cost(range);
      if (tokens <= room) {
        pieces.add(new Piece(block, range, tokens, scoreBefore, header));
        return;
      }
      int finer = grain;
      List<Span> parts = List.of(range);
      while (finer >= BreakScore.WORD && parts.size() == 1) {
        parts = parts(range, finer);
        finer--;
        if (countInParts) {
          break;
        }
      }
      if (parts.size() == 1 && !countInParts) {
        cutCharacters(range, scoreBefore, tokens);
        return;
      }
      for (int i = 0; i < parts.size(); i++) {
        int breakScore =
            i == 0 ? scoreBefore : scoreBetween(parts.get(i - 1), parts.get(i), finer + 1);
        cut(parts.get(i), breakScore, finer);
      }
    }

    /** A line of code that fits is never cut at what looks like a sentence. */
    private boolean splitsCheaply(int grain) {
      return grain == BreakScore.LINE || block.kind() == Kind.PROSE;
    }

    private int scoreBetween(Span before, Span after, int grain) {
      boolean blankLine = grain == BreakScore.LINE && after.start() - before.end() > 1;
      return blankLine ? BreakScore.PART : grain;
    }

    private int cost(Span range) {
      int least = budget.leastCost(range.end() - range.start());
      return least > room ? least : Math.max(least, budget.cost(block.text().plain(range) + "\n"));
    }

    private List<Span> parts(Span range, int grain) {
      String part = range.of(text);
      IntStream ends =
          switch (grain) {
            case BreakScore.LINE -> ends(LINE_END, part);
            case BreakScore.SENTENCE -> Sentences.spans(part).stream().mapToInt(Span::end);
            case BreakScore.CLAUSE -> ends(CLAUSE_END, part);
            default -> ends(WORD_END, part);
          };
      List<Span> parts = new ArrayList<>();
      int start = range.start();
      for (int offset : ends.toArray()) {
        int end = range.start() + offset;
        if (grain == BreakScore.WORD || !block.text().isInsideCode(end)) {
          addTrimmed(parts, start, end, grain);
          start = end;
        }
      }
      addTrimmed(parts, start, range.end(), grain);
      return parts.isEmpty() ? List.of(range) : parts;
    }

    private IntStream ends(Pattern separator, String part) {
      return separator.matcher(part).results().mapToInt(MatchResult::end);
    }

    /** Lines keep their indentation. */
    private void addTrimmed(List<Span> parts, int from, int to, int grain) {
      int start = from;
      int end = to;
      while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
        end--;
      }
      while (grain != BreakScore.LINE
          && start < end
          && Character.isWhitespace(text.charAt(start))) {
        start++;
      }
      if (start < end) {
        parts.add(new Span(start, end));
      }
    }

    /** The parts of a word are never joined again: together they might count as more. */
    private void cutCharacters(Span range, int scoreBefore, int tokens) {
      cutInsideWord = true;
      int parts = (int) Math.ceil(tokens / (room * EVEN_FILL));
      long chars = (long) range.end() - range.start();
      int start = range.start();
      for (int part = 1; part <= parts; part++) {
        int end =
            part == parts
                ? range.end()
                : Cuts.characterStart(text, range.start() + (int) (chars * part / parts));
        if (end <= start) {
          continue;
        }
        int breakScore = start == range.start() ? scoreBefore : BreakScore.FORCED;
        Span span = new Span(start, end);
        if (span.equals(range)) {
          pieces.add(new Piece(block, span, tokens, breakScore, header));
        } else {
          cut(span, breakScore, BreakScore.GLUED);
        }
        start = end;
      }
    }
  }
}
