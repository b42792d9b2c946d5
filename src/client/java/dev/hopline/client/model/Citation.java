package dev.hopline.client.model;

import org.jspecify.annotations.Nullable;

/** What a marker in an answer points at. The quote occurs verbatim in the chunk. */
public record Citation(
    int marker,
    String documentId,
    String chunkId,
    String title,
    @Nullable String url,
    @Nullable Integer page,
    @Nullable Location location,
    String quote) {}
