package dev.hopline.client.model;

/** What the models were asked to do. */
public record Usage(
    long embeddedTexts,
    long embeddingCalls,
    long embeddingTokens,
    long chatCalls,
    long inputTokens,
    long outputTokens) {}
