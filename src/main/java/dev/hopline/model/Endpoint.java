package dev.hopline.model;

import org.jspecify.annotations.Nullable;

/** Where a model is served. Its text form leaves out the key. */
public record Endpoint(String url, @Nullable String apiKey, String model) {
  @Override
  public String toString() {
    return model;
  }
}
