package dev.hopline.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable JSON object, which the public request classes wrap. */
final class Fields {
  static final Fields NONE = new Fields(Json.MAPPER.createObjectNode());

  private final ObjectNode json;

  private Fields(ObjectNode json) {
    this.json = json;
  }

  /** A null value is sent as JSON's null, which removes a field or restores a default. */
  Fields with(String name, @Nullable Object value) {
    return new Fields(json.deepCopy().set(name, nodeOf(value)));
  }

  /** Appends to the array of that name. */
  Fields adding(String name, Object element) {
    ObjectNode copy = json.deepCopy();
    ArrayNode array = copy.get(name) instanceof ArrayNode known ? known : copy.putArray(name);
    array.add(nodeOf(element));
    return new Fields(copy);
  }

  boolean has(String name) {
    return json.has(name);
  }

  Fields withAll(Fields other) {
    return new Fields(json.deepCopy().setAll(other.json));
  }

  Fields without(String... names) {
    return new Fields(json.deepCopy().remove(List.of(names)));
  }

  private static JsonNode nodeOf(@Nullable Object value) {
    if (value instanceof Fields fields) {
      return fields.json;
    }
    if (value instanceof Filter filter) {
      return filter.fields().json;
    }
    if (value instanceof Enum<?> constant) {
      return json().textNode(Json.nameOf(constant));
    }
    if (value instanceof Collection<?> elements) {
      return json().arrayNode().addAll(elements.stream().map(Fields::nodeOf).toList());
    }
    return value == null ? json().nullNode() : Json.MAPPER.valueToTree(value);
  }

  private static JsonNodeFactory json() {
    return Json.MAPPER.getNodeFactory();
  }

  /** The fields as query parameters: a string as it is, anything else as JSON. */
  Map<String, String> asParameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    json.fieldNames()
        .forEachRemaining(
            name -> {
              JsonNode value = json.get(name);
              if (!value.isNull()) {
                parameters.put(name, value.isTextual() ? value.asText() : value.toString());
              }
            });
    return parameters;
  }

  @Override
  public String toString() {
    return json.toString();
  }
}
