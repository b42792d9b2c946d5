package dev.hopline.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thing with a name, as one chunk or one caller describes it. */
@Internal
public record Entity(
    String name, @Nullable String type, List<String> aliases, @Nullable String description) {

  public static Entity named(String name) {
    return new Entity(name, null, List.of(), null);
  }
}
