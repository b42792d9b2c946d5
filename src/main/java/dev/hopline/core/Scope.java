package dev.hopline.core;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The documents that a read may see: those matching the filter whose ids have the prefix. */
public record Scope(Filter filter, String prefix) {
  public static final Scope ALL = new Scope(new Filter.And(List.of()), "");

  public static Scope of(@Nullable Map<String, ?> filter, @Nullable String prefix) {
    return new Scope(
        filter == null ? ALL.filter : Filter.parse(filter),
        prefix == null || prefix.isEmpty() ? "" : DocumentIds.check("prefix", prefix));
  }

  public boolean contains(String documentId, Metadata metadata) {
    return documentId.startsWith(prefix) && filter.matches(metadata);
  }
}
