package dev.hopline.chunk;

import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The token limit of a chunk, and the counting of a text's tokens against it. */
record ChunkBudget(ToIntFunction<String> tokenCount, int maxTokens) {
  /**
   * Sets a minimum cost by length, because a tokenizer may count a megabyte of letters as one
   * unknown token.
   */
  private static final int MAX_CHARS_PER_TOKEN = 16;

  int cost(String text) {
    return Math.max(tokenCount.applyAsInt(text), leastCost(text.length()));
  }

  /** What a text of this length costs at least, known without counting. */
  int leastCost(int chars) {
    return (chars + MAX_CHARS_PER_TOKEN - 1) / MAX_CHARS_PER_TOKEN;
  }

  /** The tokens left for text under this title and these headings. */
  int roomUnder(@Nullable String title, List<String> headings) {
    String breadcrumb = Breadcrumb.of(title, headings);
    int taken = breadcrumb.isEmpty() ? 0 : tokenCount.applyAsInt(breadcrumb + "\n");
    return Math.max(maxTokens - taken, Math.max(1, tiny()));
  }

  /** A chunk with fewer tokens of text than this says too little to stand alone. */
  int tiny() {
    return maxTokens / 5;
  }
}
