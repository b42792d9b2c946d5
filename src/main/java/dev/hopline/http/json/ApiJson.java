package dev.hopline.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.core.Usage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The API's JSON mapper, which parses strictly and leaves null fields out of replies. */
@Internal
public final class ApiJson {
  public static final ObjectMapper MAPPER = mapper();

  private ApiJson() {}

  private static ObjectMapper mapper() {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxStringLength(Limits.REQUEST_BYTES)
            .maxNestingDepth(200)
            .build();
    return JsonMapper.builder(JsonFactory.builder().streamReadConstraints(limits).build())
        .addModule(new JavaTimeModule())
        .addModule(new SimpleModule().addSerializer(Usage.class, new UsageSerializer()))
        .addMixIn(Metadata.class, MetadataAsObject.class)
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
        .withCoercionConfig(
            LogicalType.Textual,
            text ->
                text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                    .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                    .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
        .build();
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String text(Object value) {
    return new String(bytes(value), UTF_8);
  }

  public static <T> T parse(byte[] json, Class<T> type) {
    return parse(new ByteArrayInputStream(json), type, "");
  }

  /**
   * Parses JSON. {@code name} is the parameter or field that errors name, and is empty for the
   * request body.
   */
  public static <T> T parse(InputStream json, Class<T> type, String name) {
    return parse(new InputStreamReader(json, UTF_8), type, name);
  }

  public static <T> T parse(Reader json, Class<T> type, String name) {
    try {
      T value = MAPPER.readValue(json, type);
      if (value == null) {
        throw HoplineException.invalid(JsonErrors.subject(name) + " must be a JSON object.");
      }
      return value;
    } catch (IOException e) {
      throw JsonErrors.explain(e, name);
    }
  }

  /**
   * Parses a JSON object from a query parameter or form field; null if that is missing or empty.
   */
  public static @Nullable Map<String, Object> parseObject(@Nullable String json, String name) {
    if (json == null || json.isEmpty()) {
      return null;
    }
    return parse(new ByteArrayInputStream(json.getBytes(UTF_8)), JsonObject.class, name);
  }

  /** Fails with a 400 that names the field. */
  public static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw HoplineException.invalid(field + " is required.");
    }
    return value;
  }

  private static final class JsonObject extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1;
  }

  private abstract static class MetadataAsObject {
    @JsonValue
    public abstract Map<String, Object> values();
  }
}
