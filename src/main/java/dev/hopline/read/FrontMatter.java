package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.read.text.TextDecoder;
import java.time.DateTimeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * YAML or TOML front matter as flat metadata.
 *
 * @param understood false if it is not a set of keys and values; a warning then says so
 */
record FrontMatter(Metadata metadata, List<String> warnings, boolean understood) {
  private static final int MAX_CHARS = 256 << 10;
  private static final int MAX_DEPTH = 16;
  private static final int KEYS_NAMED_IN_WARNING = 5;
  private static final int KEY_CHARS_IN_WARNING = 60;
  private static final ObjectMapper YAML =
      YAMLMapper.builder().enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS).build();
  private static final ObjectMapper TOML = new TomlMapper();

  /** YAML stands between lines of dashes, and TOML between lines of plus signs. */
  enum Syntax {
    YAML,
    TOML
  }

  static FrontMatter parse(String text, Syntax syntax) {
    if (text.isBlank()) {
      return new FrontMatter(Metadata.EMPTY, List.of(), true);
    }
    if (text.length() > MAX_CHARS) {
      return broken("is longer than " + MAX_CHARS + " characters");
    }
    JsonNode root;
    try {
      root = (syntax == Syntax.TOML ? TOML : YAML).readTree(text);
    } catch (JsonProcessingException | NumberFormatException | DateTimeException e) {
      // The parser's message quotes the document, which a warning must not.
      return broken("is not valid " + syntax + place(e));
    }
    if (!root.isObject()) {
      return broken("is not a set of keys and values");
    }
    Flattener flattener = new Flattener();
    flattener.addFields("", root, 0);
    return new FrontMatter(new Metadata(flattener.values), flattener.warnings(), true);
  }

  private static String place(Exception failure) {
    return failure instanceof JsonProcessingException syntax && syntax.getLocation() != null
        ? " near its line " + syntax.getLocation().getLineNr()
        : "";
  }

  private static FrontMatter broken(String cause) {
    String warning = "The front matter " + cause + ", so it was kept as text and gave no metadata.";
    return new FrontMatter(Metadata.EMPTY, List.of(warning), false);
  }

  private static final class Flattener {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> dropped = new ArrayList<>();
    private int bytes;

    void addFields(String prefix, JsonNode object, int depth) {
      for (Map.Entry<String, JsonNode> field : object.properties()) {
        add(prefix + TextDecoder.clean(field.getKey()), field.getValue(), depth);
      }
    }

    private void add(String key, JsonNode node, int depth) {
      if (depth > MAX_DEPTH) {
        drop(key);
      } else if (node.isObject()) {
        addFields(key + ".", node, depth + 1);
      } else if (node.isArray()) {
        addList(key, node, depth);
      } else if (!node.isNull()) {
        put(key, scalar(node));
      }
    }

    /** A list of objects becomes one list for each field: {@code authors.name}. */
    private void addList(String key, JsonNode list, int depth) {
      List<String> strings = new ArrayList<>();
      ObjectNode columns = YAML.createObjectNode();
      Deque<JsonNode> elements = new ArrayDeque<>();
      list.forEach(elements::add);
      while (!elements.isEmpty()) {
        JsonNode element = elements.remove();
        if (element.isArray()) {
          element.forEach(elements::add);
        } else if (element.isObject()) {
          for (Map.Entry<String, JsonNode> field : element.properties()) {
            columns.withArrayProperty(field.getKey()).add(field.getValue());
          }
        } else if (!element.isNull()) {
          strings.add(TextDecoder.clean(element.asText()));
        }
      }
      if (!strings.isEmpty() || columns.isEmpty()) {
        put(key, List.copyOf(strings));
      }
      addFields(key + ".", columns, depth + 1);
    }

    private static Object scalar(JsonNode node) {
      if (node.isBoolean()) {
        return node.booleanValue();
      }
      if (node.isInt() || node.isLong()) {
        return node.numberValue();
      }
      if (node.isFloatingPointNumber() && Double.isFinite(node.doubleValue())) {
        return node.doubleValue();
      }
      return TextDecoder.clean(node.asText());
    }

    private void put(String key, Object value) {
      int size = key.getBytes(UTF_8).length + value.toString().getBytes(UTF_8).length;
      if (key.isEmpty() || key.startsWith("$") || bytes + size > Limits.METADATA_BYTES) {
        drop(key);
      } else {
        values.put(key, value);
        bytes += size;
      }
    }

    private void drop(String key) {
      int[] start = key.codePoints().limit(KEY_CHARS_IN_WARNING).toArray();
      dropped.add('"' + new String(start, 0, start.length) + '"');
    }

    List<String> warnings() {
      if (dropped.isEmpty()) {
        return List.of();
      }
      int named = Math.min(dropped.size(), KEYS_NAMED_IN_WARNING);
      return List.of(
          String.format(
              Locale.ROOT,
              "Left out of the metadata: %s%s. Front matter may hold %,d bytes, %d levels deep,"
                  + " and no key that is empty or starts with '$'.",
              String.join(", ", dropped.subList(0, named)),
              named < dropped.size() ? " and " + (dropped.size() - named) + " more" : "",
              Limits.METADATA_BYTES,
              MAX_DEPTH));
    }
  }
}
