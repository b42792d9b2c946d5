package dev.hopline.core;

import org.jspecify.annotations.Nullable;

/**
 * Model calls and tokens. {@code embeddedTexts} also counts the built-in model's work.
 *
 * @param priced absent where no prices are set
 */
@Internal
public record Usage(
    long embeddedTexts,
    long embeddingCalls,
    long embeddingTokens,
    long chatCalls,
    long inputTokens,
    long outputTokens,
    @Nullable Priced priced) {
  public static final Usage NONE = new Usage(0, 0, 0, 0, 0, 0);

  /** Zero usage with a cost of zero. Added to another usage, it makes that one report a cost. */
  @Internal public static final Usage NO_COST = NONE.costing(0);

  /** The tokens whose price was known when they were used, and what they cost. */
  public record Priced(long tokens, double cost) {}

  /** Usage without a price. */
  public Usage(
      long embeddedTexts,
      long embeddingCalls,
      long embeddingTokens,
      long chatCalls,
      long inputTokens,
      long outputTokens) {
    this(
        embeddedTexts, embeddingCalls, embeddingTokens, chatCalls, inputTokens, outputTokens, null);
  }

  public static Usage ofEmbedding(long texts, long calls, long tokens) {
    return new Usage(texts, calls, tokens, 0, 0, 0);
  }

  public static Usage ofChat(long inputTokens, long outputTokens) {
    return new Usage(0, 0, 0, 1, inputTokens, outputTokens);
  }

  /** All tokens that a service counted. Models in this process count none. */
  public long tokens() {
    return embeddingTokens + inputTokens + outputTokens;
  }

  /** The same usage, with a cost for all of its tokens. */
  public Usage costing(double cost) {
    return new Usage(
        embeddedTexts,
        embeddingCalls,
        embeddingTokens,
        chatCalls,
        inputTokens,
        outputTokens,
        new Priced(tokens(), cost));
  }

  public Usage plus(Usage other) {
    return new Usage(
        embeddedTexts + other.embeddedTexts,
        embeddingCalls + other.embeddingCalls,
        embeddingTokens + other.embeddingTokens,
        chatCalls + other.chatCalls,
        inputTokens + other.inputTokens,
        outputTokens + other.outputTokens,
        sum(priced, other.priced));
  }

  private static @Nullable Priced sum(@Nullable Priced first, @Nullable Priced second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return new Priced(first.tokens + second.tokens, first.cost + second.cost);
  }
}
