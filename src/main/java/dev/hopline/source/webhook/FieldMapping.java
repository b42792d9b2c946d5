package dev.hopline.source.webhook;

import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a document are in an event, as paths such as {@code data.authors.0.name}. A
 * part without a path is looked for under its usual names.
 *
 * @param action whose value says whether the event is a delete
 * @param time by which events are put in order
 * @param metadata paths by the key that their value gets
 */
@Internal
public record FieldMapping(
    @Nullable String id,
    @Nullable String title,
    @Nullable String body,
    @Nullable String url,
    @Nullable String action,
    @Nullable String time,
    @Nullable Map<String, String> metadata) {

  public static final FieldMapping USUAL =
      new FieldMapping(null, null, null, null, null, null, null);

  public FieldMapping {
    if (metadata != null) {
      Metadata.checked("mapping.metadata", metadata);
    }
  }
}
