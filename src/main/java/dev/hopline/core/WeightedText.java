package dev.hopline.core;

/**
 * Extra text for a query, such as an earlier turn of a conversation. Each of its words counts
 * {@code weight} times as much as one of the query's.
 */
@Internal
public record WeightedText(String text, float weight) {}
