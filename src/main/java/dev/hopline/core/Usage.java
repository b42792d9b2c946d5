package dev.hopline.core;

/** Model calls and tokens. {@code embeddedTexts} also counts the built-in model's work. */
public record Usage(
    long embeddedTexts,
    long embeddingCalls,
    long embeddingTokens,
    long chatCalls,
    long inputTokens,
    long outputTokens) {

  public static final Usage NONE = new Usage(0, 0, 0, 0, 0, 0);

  public static Usage ofEmbedding(long texts, long calls, long tokens) {
    return new Usage(texts, calls, tokens, 0, 0, 0);
  }

  public static Usage ofChat(long inputTokens, long outputTokens) {
    return new Usage(0, 0, 0, 1, inputTokens, outputTokens);
  }

  public Usage plus(Usage other) {
    return new Usage(
        embeddedTexts + other.embeddedTexts,
        embeddingCalls + other.embeddingCalls,
        embeddingTokens + other.embeddingTokens,
        chatCalls + other.chatCalls,
        inputTokens + other.inputTokens,
        outputTokens + other.outputTokens);
  }
}
