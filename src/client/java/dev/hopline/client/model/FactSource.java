package dev.hopline.client.model;

import org.jspecify.annotations.Nullable;

/** A passage that states a fact. */
public record FactSource(String documentId, String chunkId, @Nullable String quote) {}
