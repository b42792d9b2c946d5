package dev.hopline.read.write;

import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Texts;
import dev.hopline.read.text.TextDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects a file's properties, such as title and author, as metadata that is always within the
 * limits.
 */
@Internal
public final class FileProperties {
  private static final int MAX_VALUE_CHARS = 500;

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Keeps the first of the candidates that holds text. */
  public FileProperties put(String key, @Nullable String... candidates) {
    for (String candidate : candidates) {
      String value = candidate == null ? "" : Escapes.oneLine(TextDecoder.clean(candidate));
      if (!value.isEmpty()) {
        values.putIfAbsent(key, Texts.head(value, MAX_VALUE_CHARS));
      }
    }
    return this;
  }

  public @Nullable String get(String key) {
    return (String) values.get(key);
  }

  public Metadata metadata() {
    return new Metadata(values);
  }
}
