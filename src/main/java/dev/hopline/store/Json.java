package dev.hopline.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Internal;
import dev.hopline.core.TenantSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON in which records are stored. The names of their components are part of the format. */
@Internal
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .build();

  private Json() {}

  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Cannot store a " + value.getClass().getSimpleName(), e);
    }
  }

  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Stored JSON is not a " + type.getSimpleName(), e);
    }
  }

  /** Reads a list; a null column is an empty one. */
  static <T> List<T> readList(@Nullable String json, Class<T> element) {
    if (json == null || json.equals("[]")) {
      return List.of();
    }
    try {
      return MAPPER.readerForListOf(element).readValue(json);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Stored JSON is not a list of " + element.getSimpleName(), e);
    }
  }

  /** Reads settings, giving their defaults to those that are newer than the stored JSON. */
  static TenantSettings readSettings(String json) {
    ObjectNode settings = MAPPER.valueToTree(TenantSettings.DEFAULTS);
    settings.setAll(read(json, ObjectNode.class));
    return MAPPER.convertValue(settings, TenantSettings.class);
  }
}
