package dev.hopline.testing;

import static dev.hopline.testing.FakeVectorService.require;

import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Pinecone's filter language, read strictly and apart from the product's own parser. */
final class FakeFilters {
  private FakeFilters() {}

  static Predicate<Struct> compile(Struct filter) {
    List<Predicate<Struct>> parts = new ArrayList<>();
    filter
        .getFieldsMap()
        .forEach(
            (key, value) -> parts.add(key.startsWith("$") ? group(key, value) : field(key, value)));
    return metadata -> parts.stream().allMatch(part -> part.test(metadata));
  }

  private static Predicate<Struct> group(String operator, Value operand) {
    require(operator.equals("$and") || operator.equals("$or"), "Unknown operator " + operator);
    List<Predicate<Struct>> parts =
        operand.getListValue().getValuesList().stream()
            .map(part -> compile(part.getStructValue()))
            .toList();
    require(!parts.isEmpty(), operator + " needs filters");
    return operator.equals("$and")
        ? metadata -> parts.stream().allMatch(part -> part.test(metadata))
        : metadata -> parts.stream().anyMatch(part -> part.test(metadata));
  }

  private static Predicate<Struct> field(String name, Value operators) {
    List<Predicate<Value>> parts = new ArrayList<>();
    operators
        .getStructValue()
        .getFieldsMap()
        .forEach((operator, operand) -> parts.add(condition(operator, operand)));
    require(!parts.isEmpty(), "A field needs an operator");
    return metadata ->
        parts.stream()
            .allMatch(
                part -> part.test(metadata.getFieldsOrDefault(name, Value.getDefaultInstance())));
  }

  private static Predicate<Value> condition(String operator, Value operand) {
    return switch (operator) {
      case "$eq" -> anyOf(List.of(operand));
      case "$ne" -> anyOf(List.of(operand)).negate();
      case "$in" -> anyOf(listIn(operand));
      case "$nin" -> anyOf(listIn(operand)).negate();
      case "$gt" -> compared(operand, order -> order > 0);
      case "$gte" -> compared(operand, order -> order >= 0);
      case "$lt" -> compared(operand, order -> order < 0);
      case "$lte" -> compared(operand, order -> order <= 0);
      case "$exists" -> value -> operand.getBoolValue() != value.equals(Value.getDefaultInstance());
      default -> throw new IllegalArgumentException("Unknown operator " + operator);
    };
  }

  private static List<Value> listIn(Value operand) {
    List<Value> values = operand.getListValue().getValuesList();
    require(!values.isEmpty() && values.size() <= 10_000, "List size");
    require(
        values.stream().allMatch(Value::hasStringValue)
            || values.stream().allMatch(Value::hasNumberValue),
        "A list holds strings or numbers");
    return values;
  }

  private static Predicate<Value> anyOf(List<Value> wanted) {
    return value ->
        wanted.contains(value)
            || value.getListValue().getValuesList().stream().anyMatch(wanted::contains);
  }

  private static Predicate<Value> compared(Value bound, IntPredicate order) {
    require(
        bound.hasNumberValue() && Double.isFinite(bound.getNumberValue()),
        "A range takes a number");
    return value ->
        value.hasNumberValue()
            && order.test(Double.compare(value.getNumberValue(), bound.getNumberValue()));
  }
}
