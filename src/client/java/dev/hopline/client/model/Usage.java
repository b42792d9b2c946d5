package dev.hopline.client.model;

import org.jspecify.annotations.Nullable;

/**
 * What the models were asked to do.
 *
 * @param cost null if the server has no prices, or none for some of the tokens
 * @param knownCost where only some tokens have a price, the cost of those
 */
public record Usage(
    long embeddedTexts,
    long embeddingCalls,
    long embeddingTokens,
    long chatCalls,
    long inputTokens,
    long outputTokens,
    @Nullable Double cost,
    @Nullable Double knownCost,
    long unpricedTokens) {}
