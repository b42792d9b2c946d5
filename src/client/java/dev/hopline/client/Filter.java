package dev.hopline.client;

import static java.util.Objects.requireNonNull;

import java.util.Collection;

/**
 * A condition on documents' metadata.
 *
 * <pre>{@code
 * Filter.in("groups", user.groups()).and(Filter.gte("published", LocalDate.of(2024, 3, 1)))
 * }</pre>
 *
 * <p>Values are strings, numbers and booleans. A bound may also be a {@code LocalDate}, {@code
 * LocalDateTime}, {@code OffsetDateTime} or {@code Instant}.
 */
public final class Filter {
  private final Fields fields;

  private Filter(Fields fields) {
    this.fields = fields;
  }

  /** The field has this value, or is a list that holds it. */
  public static Filter eq(String field, Object value) {
    return condition(field, "$eq", value);
  }

  /** The field has another value or is missing. Do not base access control on it. */
  public static Filter ne(String field, Object value) {
    return condition(field, "$ne", value);
  }

  /** The field is above a number, a date or a time. */
  public static Filter gt(String field, Object bound) {
    return condition(field, "$gt", bound);
  }

  /** The field is at least a number, a date or a time. */
  public static Filter gte(String field, Object bound) {
    return condition(field, "$gte", bound);
  }

  /** The field is below a number, a date or a time. */
  public static Filter lt(String field, Object bound) {
    return condition(field, "$lt", bound);
  }

  /** The field is at most a number, a date or a time. */
  public static Filter lte(String field, Object bound) {
    return condition(field, "$lte", bound);
  }

  /** The field has one of the values. With none, no document matches. */
  public static Filter in(String field, Collection<?> values) {
    return condition(field, "$in", values);
  }

  /** The field has none of the values or is missing. Do not base access control on it. */
  public static Filter notIn(String field, Collection<?> values) {
    return condition(field, "$nin", values);
  }

  /** The document has the field. */
  public static Filter exists(String field) {
    return condition(field, "$exists", true);
  }

  /** The document lacks the field. */
  public static Filter missing(String field) {
    return condition(field, "$exists", false);
  }

  /** Both filters match. */
  public Filter and(Filter other) {
    return joined("$and", other);
  }

  /** At least one of the filters matches. */
  public Filter or(Filter other) {
    return joined("$or", other);
  }

  private static Filter condition(String field, String operator, Object value) {
    requireNonNull(value, () -> "The filter on " + field + " has no value");
    return new Filter(Fields.NONE.with(field, Fields.NONE.with(operator, value)));
  }

  /** A chain of calls stays one list, since the server limits a filter's depth. */
  private Filter joined(String operator, Filter other) {
    Fields parts = fields.has(operator) ? fields : Fields.NONE.adding(operator, this);
    return new Filter(parts.adding(operator, requireNonNull(other, "other")));
  }

  Fields fields() {
    return fields;
  }

  /** The filter as the API's JSON. */
  @Override
  public String toString() {
    return fields.toString();
  }
}
