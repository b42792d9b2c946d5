package dev.hopline.chunk;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * Parses a large document a slice at a time, because a tree can take a hundred times the memory of
 * its text. A slice ends between blocks where it can. The price: a reference-style link finds its
 * definition only within its own slice.
 */
final class MarkdownSlices {
  private static final int SLICE_CHARS = 1 << 20;
  private static final int MAX_REPEATED_CHARS = 8_192;

  private MarkdownSlices() {}

  static void parse(String markdown, Consumer<Node> trees) {
    String reopening = "";
    int start = 0;
    while (start < markdown.length()) {
      int end = Cuts.windowEnd(markdown, start, SLICE_CHARS);
      String slice = reopening + markdown.substring(start, end);
      Node tree = Dialect.parse(slice);
      Node last = end < markdown.length() ? lastBlock(tree) : null;
      int repeated = reopening.length();
      reopening = "";
      if (last != null) {
        int lastStart = lineStart(last);
        if (lastStart > repeated) {
          // It may go on past the slice, so the next slice starts with it.
          last.unlink();
          end = start + lastStart - repeated;
        } else {
          reopening = reopening(last, slice);
        }
      }
      trees.accept(tree);
      start = end;
    }
  }

  private static @Nullable Node lastBlock(Node tree) {
    Node last = tree.getLastChild();
    Node block = last instanceof ListBlock ? last.getLastChild() : last;
    return block == null || block.getSourceSpans().isEmpty() ? null : block;
  }

  private static int lineStart(Node block) {
    return block.getSourceSpans().get(0).getInputIndex()
        - block.getSourceSpans().get(0).getColumnIndex();
  }

  /** The lines that carry on a fence or table that fills a whole slice. */
  private static String reopening(Node block, String slice) {
    int lines = 0;
    if (block instanceof FencedCodeBlock fence && fence.getClosingFenceLength() == null) {
      lines = 1;
    } else if (block instanceof TableBlock) {
      lines = 2;
    }
    String opening =
        slice
            .substring(lineStart(block))
            .lines()
            .limit(lines)
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    return opening.length() <= MAX_REPEATED_CHARS ? opening : "";
  }
}
