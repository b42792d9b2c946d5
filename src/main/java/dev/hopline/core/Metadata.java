package dev.hopline.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A document's flat metadata: each value is a string, number, boolean or list of strings. */
@Internal
public record Metadata(Map<String, Object> values) {
  public static final Metadata EMPTY = new Metadata(Map.of());

  public Metadata {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Checks metadata from outside; {@code field} names it in errors. */
  public static Metadata checked(String field, Map<String, ?> given) {
    Map<String, Object> values = new LinkedHashMap<>();
    long bytes = 0;
    for (Map.Entry<String, ?> entry : given.entrySet()) {
      String key = entry.getKey();
      Object value = entry.getValue();
      if (key.isEmpty() || key.startsWith("$")) {
        throw HoplineException.invalid(
            field + " has a key that is empty or starts with '$', which filters reserve.");
      }
      if (value == null || !isFlat(value)) {
        throw HoplineException.invalid(
            field
                + "."
                + key
                + " must be a string, a finite number, a boolean or a list of strings. Flatten"
                + " nested values and leave out nulls.");
      }
      values.put(key, value);
      bytes += key.getBytes(UTF_8).length + value.toString().getBytes(UTF_8).length;
    }
    Limits.check("The size of " + field + " in bytes", bytes, Limits.METADATA_BYTES);
    return new Metadata(values);
  }

  /** These values with those of {@code winner} on top. */
  public Metadata overriddenBy(Metadata winner) {
    Map<String, Object> merged = new LinkedHashMap<>(values);
    merged.putAll(winner.values);
    return new Metadata(merged);
  }

  static boolean isScalar(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue());
    }
    return value instanceof String || value instanceof Boolean;
  }

  private static boolean isFlat(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().allMatch(String.class::isInstance);
    }
    return isScalar(value);
  }
}
