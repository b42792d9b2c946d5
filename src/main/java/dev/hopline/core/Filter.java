package dev.hopline.core;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A condition on a document's metadata, with Pinecone's meaning: a list matches if any element
 * does, and a negation also matches documents that lack the field.
 */
@Internal
public sealed interface Filter {
  /** Reads Pinecone's filter language from parsed JSON. */
  static Filter parse(Map<String, ?> json) {
    return new FilterParser().parse(json);
  }

  boolean matches(Metadata metadata);

  /** Numbers compare as doubles, so 1 equals 1.0 and 0 equals -0. */
  static Object comparable(Object scalar) {
    return scalar instanceof Number number ? (Object) (number.doubleValue() + 0.0) : scalar;
  }

  /** The keys of metadata that decide whether the filter matches. */
  static Set<String> fieldsOf(Filter filter) {
    if (filter instanceof In in) {
      return Set.of(in.field());
    }
    if (filter instanceof Range range) {
      return Set.of(range.field());
    }
    if (filter instanceof TimeRange range) {
      return Set.of(range.field());
    }
    if (filter instanceof Exists exists) {
      return Set.of(exists.field());
    }
    List<Filter> parts = filter instanceof Or or ? or.parts() : ((And) filter).parts();
    return parts.stream().flatMap(part -> fieldsOf(part).stream()).collect(Collectors.toSet());
  }

  /** {@code $eq} and {@code $in}, or when negated {@code $ne} and {@code $nin}. */
  record In(String field, Set<Object> values, boolean negated) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      Object value = metadata.values().get(field);
      if (value instanceof List<?> list) {
        return negated != list.stream().anyMatch(values::contains);
      }
      return negated != (value != null && values.contains(comparable(value)));
    }
  }

  /** A number between two bounds, both included. */
  record Range(String field, double min, double max) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      return metadata.values().get(field) instanceof Number number
          && number.doubleValue() >= min
          && number.doubleValue() <= max;
    }
  }

  /** An {@link IsoTime} between two bounds in epoch milliseconds, both included. */
  record TimeRange(String field, double min, double max) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      return IsoTime.momentsIn(metadata.values().get(field))
          .anyMatch(millis -> (double) millis >= min && (double) millis <= max);
    }
  }

  /** {@code $exists}. */
  record Exists(String field, boolean expected) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      return metadata.values().containsKey(field) == expected;
    }
  }

  /** All of the parts; with none, every document. */
  record And(List<Filter> parts) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      return parts.stream().allMatch(part -> part.matches(metadata));
    }
  }

  /** Any of the parts. */
  record Or(List<Filter> parts) implements Filter {
    @Override
    public boolean matches(Metadata metadata) {
      return parts.stream().anyMatch(part -> part.matches(metadata));
    }
  }
}
