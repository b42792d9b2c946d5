package dev.hopline.read;

import dev.hopline.core.Metadata;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document as markdown, with what it says about itself.
 *
 * @param markdown the body without front matter: NFC, with LF line ends and no control characters
 *     but tabs
 * @param title from the front matter, else the opening level-1 heading as plain text
 * @param url the web address that the document gives as its own
 * @param metadata the front matter, flattened with dots
 * @param warnings what was left out or could not be understood
 */
public record ReadDocument(
    String markdown,
    @Nullable String title,
    @Nullable String url,
    Metadata metadata,
    List<String> warnings) {

  public ReadDocument {
    warnings = List.copyOf(warnings);
  }
}
