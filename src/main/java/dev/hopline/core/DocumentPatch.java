package dev.hopline.core;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON merge patch of a document's metadata, title and URL.
 *
 * @param clearsMetadata whether all keys are removed before {@code metadata} is applied
 * @param metadata the keys to set, and with a null value those to remove
 * @param title absent to keep the title, and empty to remove it; likewise {@code url}
 */
@Internal
public record DocumentPatch(
    boolean clearsMetadata,
    Map<String, @Nullable Object> metadata,
    @Nullable String title,
    @Nullable String url) {

  /** Throws a {@link HoplineException} if the metadata would be past its limit. */
  public DocumentInfo applyTo(DocumentInfo document) {
    Map<String, Object> values =
        new LinkedHashMap<>(clearsMetadata ? Map.of() : document.metadata().values());
    metadata.forEach(
        (key, value) -> {
          if (value == null) {
            values.remove(key);
          } else {
            values.put(key, value);
          }
        });
    return new DocumentInfo(
        document.id(),
        patched(document.title(), title),
        patched(document.url(), url),
        Metadata.checked("the patched metadata of \"" + document.id() + "\"", values));
  }

  private static @Nullable String patched(@Nullable String current, @Nullable String given) {
    if (given == null) {
      return current;
    }
    return given.isEmpty() ? null : given;
  }

  /** One patch that does what this one and then {@code next} do. */
  public DocumentPatch andThen(DocumentPatch next) {
    Map<String, @Nullable Object> both = new LinkedHashMap<>();
    if (!next.clearsMetadata) {
      both.putAll(metadata);
    }
    both.putAll(next.metadata);
    return new DocumentPatch(
        clearsMetadata || next.clearsMetadata,
        both,
        next.title != null ? next.title : title,
        next.url != null ? next.url : url);
  }
}
