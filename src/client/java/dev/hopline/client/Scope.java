package dev.hopline.client;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Some of a tenant's documents: those whose ids have a prefix and whose metadata match a filter.
 */
public final class Scope {
  /** Every document that the key may see. */
  public static final Scope ALL = new Scope(null, null);

  private final @Nullable String prefix;
  private final @Nullable Filter filter;

  private Scope(@Nullable String prefix, @Nullable Filter filter) {
    this.prefix = prefix;
    this.filter = filter;
  }

  /** The documents whose ids start with exactly this text. */
  public static Scope prefix(String prefix) {
    return ALL.withPrefix(prefix);
  }

  /** The documents that match. */
  public static Scope filter(Filter filter) {
    return ALL.and(filter);
  }

  /** The documents of this scope that also match the filter. */
  public Scope and(Filter more) {
    requireNonNull(more, "A filter must not be null, which would match every document");
    return new Scope(prefix, filter == null ? more : filter.and(more));
  }

  Scope withPrefix(String other) {
    return new Scope(requireNonNull(other, "prefix"), filter);
  }

  Fields fields() {
    Fields fields = prefix == null ? Fields.NONE : Fields.NONE.with("prefix", prefix);
    return filter == null ? fields : fields.with("filter", filter);
  }
}
