package dev.hopline.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Compares two OpenAPI documents. All that the older one says, but for its prose, must hold in the
 * newer one. Routes, optional inputs, reply fields and enum values may be added.
 */
final class OpenApiComparison {
  private static final Set<String> PROSE =
      Set.of("description", "summary", "title", "tags", "example", "examples", "deprecated");

  /** Keywords whose keys are names that the document chose. */
  private static final Set<String> MAPS = Set.of("properties", "responses", "content", "headers");

  /** Keywords that refuse some requests once they appear. */
  private static final Set<String> LIMITS =
      Set.of(
          "enum",
          "const",
          "pattern",
          "minimum",
          "maximum",
          "exclusiveMinimum",
          "exclusiveMaximum",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "additionalProperties",
          "security");

  private enum Side {
    REQUEST,
    REPLY
  }

  private final JsonNode released;
  private final JsonNode current;
  private final List<String> breaks = new ArrayList<>();

  /** The pairs being compared, so that a schema that refers to itself ends. */
  private final List<List<JsonNode>> underWay;

  private OpenApiComparison(JsonNode released, JsonNode current, List<List<JsonNode>> underWay) {
    this.released = released;
    this.current = current;
    this.underWay = underWay;
  }

  static List<String> breaks(JsonNode released, JsonNode current) {
    OpenApiComparison comparison = new OpenApiComparison(released, current, new ArrayList<>());
    comparison.compareEach("", released.path("paths"), current.path("paths"), Side.REQUEST);
    for (String part : List.of("/security", "/components/securitySchemes")) {
      comparison.compare(part, released.at(part), current.at(part), Side.REQUEST);
    }
    return comparison.breaks;
  }

  private static JsonNode resolve(JsonNode document, JsonNode node) {
    return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
  }

  private void compareEach(String where, JsonNode before, JsonNode after, Side side) {
    for (Map.Entry<String, JsonNode> entry : before.properties()) {
      compare(where + " " + entry.getKey(), entry.getValue(), after.path(entry.getKey()), side);
    }
  }

  private void compare(String where, JsonNode oldNode, JsonNode newNode, Side side) {
    JsonNode before = resolve(released, oldNode);
    JsonNode after = resolve(current, newNode);
    List<JsonNode> pair = List.of(before, after);
    if (after.isMissingNode()) {
      report(where, "was removed");
    } else if (!before.isObject() || !after.isObject()) {
      if (!before.equals(after)) {
        report(where, "changed from " + before + " to " + after);
      }
    } else if (!underWay.contains(pair)) {
      underWay.add(pair);
      if (before.has("oneOf") || after.has("oneOf")) {
        compareAlternatives(where, alternativesOf(before), alternativesOf(after), side);
      } else {
        compareKeywords(where, before, after, side);
      }
      underWay.remove(pair);
    }
  }

  private void compareKeywords(String where, JsonNode before, JsonNode after, Side side) {
    for (Map.Entry<String, JsonNode> entry : before.properties()) {
      String keyword = entry.getKey();
      JsonNode now = after.path(keyword);
      if (MAPS.contains(keyword)) {
        compareEach(where, entry.getValue(), now, keyword.equals("responses") ? Side.REPLY : side);
      } else if (keyword.equals("enum") || (keyword.equals("type") && side == Side.REQUEST)) {
        requireAll(where, valuesOf(entry.getValue()), valuesOf(now), "lost the " + keyword);
      } else if (isBinding(keyword, now)) {
        compare(where + " " + keyword, entry.getValue(), now, side);
      }
    }
    compareParameters(where, before.path("parameters"), after.path("parameters"));
    Set<String> wasRequired = requiredOf(before);
    if (side == Side.REPLY) {
      requireAll(where, wasRequired, requiredOf(after), "no longer promises");
      return;
    }
    requireAll(where, requiredOf(after), wasRequired, "now requires");
    LIMITS.stream()
        .filter(limit -> after.has(limit) && !before.has(limit))
        .filter(limit -> !after.get(limit).equals(BooleanNode.TRUE))
        .forEach(limit -> report(where, "has the new limit " + limit));
    if (!before.has("requestBody")
        && resolve(current, after.path("requestBody")).path("required").asBoolean()) {
      report(where, "now requires a body");
    }
  }

  /** A default may go unstated, as it must where generated clients would send it by mistake. */
  private static boolean isBinding(String keyword, JsonNode now) {
    return !PROSE.contains(keyword)
        && !Set.of("required", "parameters").contains(keyword)
        && !(keyword.equals("default") && now.isMissingNode());
  }

  private void compareParameters(String where, JsonNode before, JsonNode after) {
    Map<String, JsonNode> added = parametersByName(current, after);
    parametersByName(released, before)
        .forEach(
            (name, parameter) -> {
              JsonNode now = added.remove(name);
              if (now == null) {
                report(where + " " + name, "was removed");
              } else {
                compare(where + " " + name, parameter, now, Side.REQUEST);
              }
            });
    added.forEach(
        (name, parameter) -> {
          if (parameter.path("required").asBoolean()) {
            report(where, "now requires " + name);
          }
        });
  }

  private static Map<String, JsonNode> parametersByName(JsonNode document, JsonNode parameters) {
    return parameters
        .valueStream()
        .map(parameter -> resolve(document, parameter))
        .collect(
            Collectors.toMap(
                parameter -> parameter.path("in").asText() + ":" + parameter.path("name").asText(),
                parameter -> parameter));
  }

  private void compareAlternatives(
      String where, List<JsonNode> before, List<JsonNode> after, Side side) {
    if (side == Side.REPLY && after.size() > before.size()) {
      report(where, "has a new form");
    }
    for (JsonNode form : before) {
      if (after.stream().noneMatch(candidate -> fits(form, candidate, side))) {
        report(where, "lost or changed the form " + form);
      }
    }
  }

  private boolean fits(JsonNode before, JsonNode after, Side side) {
    OpenApiComparison trial = new OpenApiComparison(released, current, underWay);
    trial.compare("", before, after, side);
    return trial.breaks.isEmpty();
  }

  private static List<JsonNode> alternativesOf(JsonNode schema) {
    return schema.has("oneOf") ? schema.path("oneOf").valueStream().toList() : List.of(schema);
  }

  /** A schema lists its required fields; a parameter or body says whether it is required itself. */
  private static Set<String> requiredOf(JsonNode node) {
    JsonNode required = node.path("required");
    if (required.isArray()) {
      return valuesOf(required);
    }
    return required.asBoolean() ? Set.of("a value") : Set.of();
  }

  private static Set<String> valuesOf(JsonNode oneOrMany) {
    return oneOrMany.isArray()
        ? oneOrMany.valueStream().map(JsonNode::asText).collect(Collectors.toSet())
        : Set.of(oneOrMany.asText());
  }

  private void requireAll(String where, Set<String> wanted, Set<String> present, String what) {
    wanted.stream()
        .filter(value -> !present.contains(value))
        .forEach(value -> report(where, what + " " + value));
  }

  private void report(String where, String what) {
    breaks.add(where.strip() + " " + what);
  }
}
