package dev.hopline.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The documents that a read may see: those matching the filter whose ids have the prefix. */
@Internal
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

  /** The documents that are in both. */
  public Scope and(Scope other) {
    if (!prefix.startsWith(other.prefix) && !other.prefix.startsWith(prefix)) {
      return new Scope(new Filter.Or(List.of()), prefix);
    }
    String longer = prefix.length() >= other.prefix.length() ? prefix : other.prefix;
    if (!hasFilter() || !other.hasFilter() || filter.equals(other.filter)) {
      return new Scope(hasFilter() ? filter : other.filter, longer);
    }
    return new Scope(new Filter.And(List.of(filter, other.filter)), longer);
  }

  /**
   * A short key for caches. The scope itself may take megabytes, so it must not be used as a key.
   */
  public String digest() {
    return Digests.of(prefix, digestOf(filter));
  }

  private static String digestOf(Filter filter) {
    List<String> parts = new ArrayList<>(List.of(filter.getClass().getSimpleName()));
    if (filter instanceof Filter.In in) {
      parts.addAll(List.of(in.field(), String.valueOf(in.negated())));
      // The type tells the number 1.0 from the text "1.0".
      in.values().forEach(value -> parts.add(value.getClass().getSimpleName() + " " + value));
    } else if (filter instanceof Filter.And and) {
      and.parts().forEach(part -> parts.add(digestOf(part)));
    } else if (filter instanceof Filter.Or or) {
      or.parts().forEach(part -> parts.add(digestOf(part)));
    } else {
      // The other filters hold only a field name and plain values, so their text identifies them.
      parts.add(filter.toString());
    }
    return Digests.of(parts.toArray(String[]::new));
  }

  /** Whether a document's metadata matters to it. */
  public boolean hasFilter() {
    return !filter.equals(ALL.filter);
  }
}
