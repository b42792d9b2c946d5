package dev.hopline.source.notion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A page's title and its other properties, as flat values. */
record PageProperties(String title, Map<String, Object> values) {
  private static final int VALUE_CHARS = 1_000;
  private static final int METADATA_BYTES = Limits.METADATA_BYTES / 2;

  static PageProperties of(JsonNode page, NotionApi api) {
    String title = "";
    Map<String, Object> values = new TreeMap<>();
    for (Map.Entry<String, JsonNode> property : page.path("properties").properties()) {
      if (property.getValue().has("title")) {
        title = Texts.oneLine(NotionText.plain(property.getValue().path("title")));
      } else {
        Object value = valueOf(property.getValue(), api);
        if (value != null && !value.equals("") && !value.equals(List.of())) {
          values.put(property.getKey(), value);
        }
      }
    }
    return new PageProperties(title.isEmpty() ? "Untitled" : title, values);
  }

  /** Files give their names only, since their addresses expire. Edit stamps are left out too. */
  private static @Nullable Object valueOf(JsonNode property, NotionApi api) {
    String type = property.path("type").asText();
    JsonNode value = property.path(type);
    if (value.isNull()) {
      return null;
    }
    return switch (type) {
      case "title", "rich_text" -> NotionText.plain(value);
      case "number" -> value.numberValue();
      case "checkbox", "boolean" -> value.booleanValue();
      case "url", "email", "phone_number", "string", "created_time" -> value.asText();
      case "select", "status" -> value.path("name").asText();
      case "multi_select", "files" -> each(value, item -> item.path("name").asText());
      case "people" -> each(value, api::userName);
      case "created_by" -> api.userName(value);
      case "relation" -> each(value, item -> NotionIds.of(item.path("id")));
      case "date" ->
          value.path("start").asText()
              + (value.hasNonNull("end") ? "/" + value.path("end").asText() : "");
      case "unique_id" ->
          (value.hasNonNull("prefix") ? value.path("prefix").asText() + "-" : "")
              + value.path("number").asText();
      case "formula", "rollup" -> valueOf(value, api);
      case "array" -> each(value, item -> text(requireNonNullElse(valueOf(item, api), "")));
      default -> null;
    };
  }

  private static List<String> each(JsonNode items, Function<JsonNode, String> text) {
    return items.valueStream().map(text).filter(item -> !item.isEmpty()).toList();
  }

  private static String text(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
        : value.toString();
  }

  /** The heading and the properties, which are all the text that many a database row has. */
  Blocks opening() {
    Blocks blocks = new Blocks();
    blocks.add(Escapes.heading(1, Escapes.inline(title)));
    values.forEach(
        (name, value) ->
            blocks.addItem(
                "- ", Escapes.paragraph(Escapes.inline(Texts.oneLine(name + ": " + text(value))))));
    return blocks;
  }

  /** As many of the properties as metadata has room for. */
  Map<String, Object> metadata() {
    Map<String, Object> metadata = new LinkedHashMap<>();
    int room = METADATA_BYTES;
    for (Map.Entry<String, Object> property : values.entrySet()) {
      String name = property.getKey().replaceFirst("^[$\\s]+", "");
      Object value =
          property.getValue() instanceof String text
              ? Texts.head(text, VALUE_CHARS)
              : property.getValue();
      int bytes = (name + value).getBytes(UTF_8).length;
      if (!name.isEmpty() && bytes <= room) {
        room -= bytes;
        metadata.put(name, value);
      }
    }
    return metadata;
  }
}
