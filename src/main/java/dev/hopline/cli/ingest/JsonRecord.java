package dev.hopline.cli.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.HoplineException;
import dev.hopline.read.text.DoubleEncoding;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a record of an export into a document of the API. Its other fields become metadata. */
final class JsonRecord {
  private static final List<String> ID_FIELDS = List.of("id", "_id", "url");
  private static final List<String> TEXT_FIELDS = List.of("text", "markdown", "content");
  private static final List<String> PASSED_FIELDS = List.of("title", "url", "entities", "facts");

  private JsonRecord() {}

  /** {@code common} is metadata for every document; the record's own wins over it. */
  static ObjectNode toDocument(JsonNode record, String prefix, ObjectNode common) {
    String idField = field(record, ID_FIELDS);
    String textField = field(record, TEXT_FIELDS);
    if (idField == null || textField == null) {
      throw HoplineException.invalid("A document must be an object with an \"id\" and a \"text\".");
    }
    ObjectNode document = TenantApi.object();
    document.put("id", DocumentIds.check("Its id", prefix + text(record.get(idField))));
    document.put("text", record.get(textField).asText());
    ObjectNode metadata = common.deepCopy();
    for (Map.Entry<String, JsonNode> field : record.properties()) {
      String name = plain(field.getKey());
      JsonNode value = field.getValue();
      if (PASSED_FIELDS.contains(name)) {
        document.set(name, value.isNumber() ? TextNode.valueOf(value.asText()) : value);
      } else if (name.equals("metadata") && value.isObject()) {
        value.properties().forEach(inner -> flatten(inner.getKey(), inner.getValue(), metadata));
      } else if (!field.getKey().equals(idField) && !field.getKey().equals(textField)) {
        flatten(field.getKey(), value, metadata);
      }
    }
    return document.set("metadata", metadata);
  }

  /** The name, as written, of the first of these fields that has a value. */
  private static @Nullable String field(JsonNode record, List<String> names) {
    for (String name : names) {
      for (Map.Entry<String, JsonNode> field : record.properties()) {
        JsonNode value = field.getValue();
        if (plain(field.getKey()).equals(name) && (value.isTextual() || value.isNumber())) {
          return field.getKey();
        }
      }
    }
    return null;
  }

  /** PowerShell and C# write names with capitals. */
  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  private static void flatten(String key, JsonNode value, ObjectNode metadata) {
    if (value.isObject()) {
      value
          .properties()
          .forEach(inner -> flatten(key + "." + inner.getKey(), inner.getValue(), metadata));
    } else if (value.isArray()) {
      ArrayNode strings = metadata.putArray(key);
      value.forEach(element -> strings.add(text(element)));
    } else if (value.isTextual()) {
      metadata.put(key, text(value));
    } else if (!value.isNull() && Double.isFinite(value.asDouble())) {
      metadata.set(key, value);
    }
  }

  private static String text(JsonNode value) {
    return DoubleEncoding.repair(value.isContainerNode() ? value.toString() : value.asText());
  }
}
