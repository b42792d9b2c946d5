package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that treats names as one entity, or keeps them apart.
 *
 * @param warnings the names that no document has, with suggestions; only when the rule is added
 */
public record Merge(
    String id,
    @Nullable String into,
    List<String> names,
    List<String> keepApart,
    List<String> warnings) {}
