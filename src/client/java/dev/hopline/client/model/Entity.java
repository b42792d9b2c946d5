package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the graph. */
public record Entity(
    String name,
    @Nullable String type,
    List<String> aliases,
    List<String> descriptions,
    long mentions) {}
