package dev.hopline.model;

import dev.hopline.core.Internal;
import org.jspecify.annotations.Nullable;

/** Where a model is served. Its text form leaves out the key. */
@Internal
public record Endpoint(String url, @Nullable String apiKey, String model) {
  /** The URL without its query string, so that a route's path can be appended. */
  String baseUrl() {
    return url.replaceFirst("\\?.*", "");
  }

  @Override
  public String toString() {
    return model;
  }
}
