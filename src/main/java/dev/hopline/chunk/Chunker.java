package dev.hopline.chunk;

import dev.hopline.core.Internal;
import dev.hopline.core.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cuts markdown into passages that fit an embedding model. Only hidden and struck-out text is left
 * out, and the same input always gives the same passages.
 *
 * <p>Safe to share between threads if the token counter is.
 */
@Internal
public final class Chunker {
  private final ChunkBudget budget;

  /**
   * Makes a chunker for one embedding model.
   *
   * @param tokenCount must give a text at most the sum of its whitespace-separated parts
   * @param maxTokens the limit for a passage's {@link #embeddingText}. Below 200, a very long title
   *     and heading path may exceed it, because the text always gets a fifth of the budget
   */
  public Chunker(ToIntFunction<String> tokenCount, int maxTokens) {
    if (maxTokens < 1) {
      throw new IllegalArgumentException("maxTokens must be positive, but is " + maxTokens);
    }
    this.budget = new ChunkBudget(tokenCount, maxTokens);
  }

  /**
   * The passages in reading order. A document without visible text yields its title, and without a
   * title nothing.
   */
  public List<Passage> split(@Nullable String title, String markdown) {
    List<Passage> passages = new ArrayList<>();
    Packer packer = new Packer(budget, run -> passages.add(PassageWriter.write(run)));
    BlockSplitter splitter = new BlockSplitter(budget, packer::add);
    Outline outline = new Outline(title, budget, splitter::split);
    MarkdownSlices.parse(markdown, new BlockWalker(outline)::walk);
    outline.finish();
    packer.finish();
    // All that is left of a table with an empty header and very long rows, for example.
    passages.removeIf(passage -> passage.searchText().isEmpty());
    return passages;
  }

  /** What is embedded for a passage: a line with its title and headings, then its text. */
  public static String embeddingText(
      @Nullable String title, List<String> headings, String searchText) {
    String breadcrumb = Breadcrumb.of(title, headings);
    return breadcrumb.isEmpty() ? searchText : breadcrumb + "\n" + searchText;
  }
}
