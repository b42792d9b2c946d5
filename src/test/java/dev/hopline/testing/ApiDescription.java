package dev.hopline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Holds every reply that any test gets against the OpenAPI description. The description leaves room
 * for new fields; here a field that it does not name is a failure.
 */
public final class ApiDescription {
  public static final JsonNode SPEC = read();

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private ApiDescription() {}

  private static JsonNode read() {
    try (InputStream yaml = ApiDescription.class.getResourceAsStream("/openapi.yaml")) {
      return new YAMLMapper().readTree(yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The node itself, or what it refers to. */
  public static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? SPEC.at(node.path("$ref").asText().substring(1)) : node;
  }

  public static void check(String method, String path, Reply reply) {
    Optional<JsonNode> operation =
        SPEC.path("paths").properties().stream()
            .filter(
                entry ->
                    path.matches(
                        entry
                            .getKey()
                            .replaceAll("\\{(id|file)}", ".+")
                            .replaceAll("\\{\\w+}", "[^/]+")))
            .map(entry -> entry.getValue().path(method.toLowerCase(Locale.ROOT)))
            .filter(JsonNode::isObject)
            .findFirst();
    String what = method + " " + path + " answered " + reply.status();
    if (operation.isEmpty()) {
      assertThat(reply.status() >= 400 || method.equals("OPTIONS")).as(what).isTrue();
      return;
    }
    String status = reply.status() >= 400 ? "default" : String.valueOf(reply.status());
    JsonNode response = resolve(operation.get().path("responses").path(status));
    assertThat(response.isObject()).as(what).isTrue();
    if (reply.body().isEmpty() || response.path("content").has("*/*")) {
      return;
    }
    String type = reply.header("Content-Type").replaceFirst(";.*", "");
    assertThat(response.path("content").has(type)).as(what + " with " + type).isTrue();
    if (type.endsWith("json")) {
      JsonNode schema = response.path("content").path(type).path("schema");
      assertThat(SCHEMAS.computeIfAbsent(schema, ApiDescription::closed).validate(reply.json()))
          .as(what)
          .isEmpty();
    }
  }

  /** What keeps a value from fitting a schema of the description. */
  public static List<String> faults(JsonNode schema, JsonNode value) {
    return closed(schema).validate(value).stream().map(Object::toString).toList();
  }

  private static Schema closed(JsonNode schema) {
    return REGISTRY.getSchema(inlinedAndClosed(schema));
  }

  private static JsonNode inlinedAndClosed(JsonNode node) {
    if (node.isArray()) {
      ArrayNode copy = JsonNodeFactory.instance.arrayNode();
      node.forEach(element -> copy.add(inlinedAndClosed(element)));
      return copy;
    }
    if (!node.isObject()) {
      return node;
    }
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    resolve(node)
        .properties()
        .forEach(field -> copy.set(field.getKey(), inlinedAndClosed(field.getValue())));
    return copy.has("properties") ? copy.put("additionalProperties", false) : copy;
  }
}
