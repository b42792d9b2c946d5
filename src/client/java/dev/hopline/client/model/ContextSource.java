package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The passage behind a marker such as [1]. */
public record ContextSource(
    int marker,
    String documentId,
    String chunkId,
    String title,
    @Nullable String url,
    List<String> headings,
    @Nullable Integer page,
    @Nullable Location location,
    List<String> chunkIds) {}
