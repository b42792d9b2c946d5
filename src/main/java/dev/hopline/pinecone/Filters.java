package dev.hopline.pinecone;

import com.google.protobuf.Struct;
import dev.hopline.core.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Translates a filter for pushdown to Pinecone, into one that admits at least the same records.
 * Conditions that Pinecone cannot express are left out, since the snapshot checks every hit again.
 */
final class Filters {
  /** Protobuf refuses messages nested a hundred deep, and each level here costs five. */
  private static final int MAX_DEPTH = 10;

  private static final int MAX_BYTES = 1_000_000;
  private static final Map<String, ?> ANYTHING = Map.of();

  private Filters() {}

  /** The filter to send. It also keeps out the records that cannot be this writer's. */
  static Struct pushDown(Filter filter, WriterMark mark) {
    Map<String, ?> unfiltered = condition(Records.UNFILTERED, "$eq", true);
    Map<String, ?> unmarked =
        allOf(
            List.of(
                condition(Records.WRITER, "$exists", false),
                anyOf(List.of(condition(Records.DOCUMENT_ID, "$exists", true), unfiltered))));
    Map<String, ?> possiblyOurs =
        anyOf(List.of(condition(Records.WRITER, "$eq", mark.id()), unmarked));
    Map<String, ?> wanted = anyOf(List.of(translate(filter, 1), unfiltered));
    Struct whole = Structs.of(allOf(List.of(possiblyOurs, wanted)));
    return whole.getSerializedSize() <= MAX_BYTES ? whole : Structs.of(possiblyOurs);
  }

  private static Map<String, ?> translate(Filter filter, int depth) {
    if (depth > MAX_DEPTH) {
      return ANYTHING;
    }
    if (filter instanceof Filter.In in) {
      return membership(in);
    }
    if (filter instanceof Filter.Range range) {
      String field = Records.fieldOf(range.field());
      return allOf(List.of(bound(field, "$gte", range.min()), bound(field, "$lte", range.max())));
    }
    if (filter instanceof Filter.TimeRange range) {
      return timeRange(range);
    }
    if (filter instanceof Filter.Exists exists) {
      return condition(Records.fieldOf(exists.field()), "$exists", exists.expected());
    }
    if (filter instanceof Filter.Or or) {
      return anyOf(translateEach(or.parts(), depth + 1));
    }
    return allOf(translateEach(((Filter.And) filter).parts(), depth + 1));
  }

  private static List<Map<String, ?>> translateEach(List<Filter> parts, int depth) {
    return parts.stream().<Map<String, ?>>map(part -> translate(part, depth)).toList();
  }

  /**
   * Also admits records that lack the numeric time field: those with a list of dates, and those
   * that an earlier release wrote.
   */
  private static Map<String, ?> timeRange(Filter.TimeRange range) {
    String millis = Records.timeFieldOf(range.field());
    Map<String, ?> within =
        allOf(
            List.of(
                bound(millis, "$gte", Math.ceil(range.min())),
                bound(millis, "$lte", Math.floor(range.max()))));
    Map<String, ?> unknown =
        allOf(
            List.of(
                condition(millis, "$exists", false),
                condition(Records.fieldOf(range.field()), "$exists", true)));
    return anyOf(List.of(within, unknown));
  }

  /** Pinecone's lists hold strings or numbers, so each type gets a condition of its own. */
  private static Map<String, ?> membership(Filter.In in) {
    String field = Records.fieldOf(in.field());
    List<Map<String, ?>> parts = new ArrayList<>();
    for (Class<?> type : List.of(String.class, Number.class, Boolean.class)) {
      List<Object> values = in.values().stream().filter(type::isInstance).toList();
      if (values.size() > 1 && !type.equals(Boolean.class)) {
        parts.add(condition(field, in.negated() ? "$nin" : "$in", values));
      } else {
        values.forEach(value -> parts.add(condition(field, in.negated() ? "$ne" : "$eq", value)));
      }
    }
    return in.negated() ? allOf(parts) : anyOf(parts);
  }

  private static Map<String, ?> bound(String field, String operator, double value) {
    return Double.isFinite(value) ? condition(field, operator, value) : ANYTHING;
  }

  private static Map<String, ?> condition(String field, String operator, Object value) {
    return Map.of(field, Map.of(operator, value));
  }

  private static Map<String, ?> allOf(List<Map<String, ?>> parts) {
    return join("$and", parts.stream().filter(part -> !part.isEmpty()).toList());
  }

  private static Map<String, ?> anyOf(List<Map<String, ?>> parts) {
    return parts.contains(ANYTHING) ? ANYTHING : join("$or", parts);
  }

  private static Map<String, ?> join(String operator, List<Map<String, ?>> parts) {
    return switch (parts.size()) {
      case 0 -> ANYTHING;
      case 1 -> parts.get(0);
      default -> Map.of(operator, parts);
    };
  }
}
