package dev.hopline.model;

import dev.hopline.core.Internal;
import org.jspecify.annotations.Nullable;

/** Where a model is served. Its text form leaves out the key. */
@Internal
public record Endpoint(String url, @Nullable String apiKey, String model) {
  /** What a route is added to. The URL's query, if it has one, goes after the route. */
  String baseUrl() {
    return url.replaceFirst("\\?.*", "");
  }

  @Override
  public String toString() {
    return model;
  }
}
