package dev.hopline.http.body;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.DocumentPatch;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.core.Texts;
import dev.hopline.http.json.ApiJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON merge patch, in which a field that is null differs from one that is absent. */
@Internal
public final class PatchBody {
  private PatchBody() {}

  /** {@code fields} are those that the route takes. */
  public static DocumentPatch read(ObjectNode body, List<String> fields) {
    for (Map.Entry<String, JsonNode> field : body.properties()) {
      if (!fields.contains(field.getKey())) {
        throw HoplineException.invalid(
            Texts.head(field.getKey(), 200)
                + " cannot be patched here. The fields are: "
                + String.join(", ", fields)
                + ".");
      }
    }
    if (body.isEmpty()) {
      throw HoplineException.invalid(
          "The patch is empty. Give at least one of: " + String.join(", ", fields) + ".");
    }
    String title = text(body, "title", Limits.TITLE_CHARS);
    String url = text(body, "url", Limits.URL_CHARS);
    return new DocumentPatch(
        body.path("metadata").isNull(),
        metadata(body.path("metadata")),
        title == null ? null : Texts.oneLine(title),
        url == null ? null : url.strip());
  }

  /** Returns null if the field is absent, and an empty string if it is to be removed. */
  private static @Nullable String text(ObjectNode body, String field, int limit) {
    JsonNode value = body.path(field);
    if (value.isMissingNode()) {
      return null;
    }
    if (!value.isNull() && !value.isTextual()) {
      throw HoplineException.invalid(field + " must be a string, or null to remove it.");
    }
    String text = Texts.wellFormed(value.asText(""));
    Limits.checkLength(field, text, limit);
    return text;
  }

  private static Map<String, @Nullable Object> metadata(JsonNode given) {
    if (!given.isObject() && !given.isNull() && !given.isMissingNode()) {
      throw HoplineException.invalid("metadata must be an object, in which null removes a key.");
    }
    Map<String, @Nullable Object> patch = new LinkedHashMap<>();
    // Removals count towards the limit too, since the patch is kept with each document.
    Map<String, Object> checked = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : given.properties()) {
      Object value = ApiJson.MAPPER.convertValue(entry.getValue(), Object.class);
      patch.put(entry.getKey(), value);
      checked.put(entry.getKey(), requireNonNullElse(value, ""));
    }
    Metadata unused = Metadata.checked("metadata", checked);
    return patch;
  }
}
