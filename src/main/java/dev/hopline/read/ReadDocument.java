package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.FileProperties;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed document: its markdown, title and metadata.
 *
 * @param format what it was before
 * @param markdown the body without front matter: NFC, with LF line ends and no control characters
 *     but tabs
 * @param title as plain text, from the document's properties or its opening heading
 * @param url the web address that the document gives as its own
 * @param metadata its front matter, flattened with dots, or its properties
 * @param warnings what was guessed, left out or could not be understood
 */
@Internal
public record ReadDocument(
    Format format,
    String markdown,
    @Nullable String title,
    @Nullable String url,
    Metadata metadata,
    List<String> warnings) {

  /** The warning for a page that is an empty shell. */
  public static final String NEEDS_JAVASCRIPT =
      "The page has almost no text until its JavaScript runs, which happens only in a source with"
          + " render: true. Use that, or send the rendered page or its source as markdown.";

  public ReadDocument {
    warnings = List.copyOf(warnings);
  }

  /** A document of what a reader made of a file. The markdown is cleaned, and must hold text. */
  public static ReadDocument of(
      Format format, String markdown, FileProperties properties, List<String> warnings) {
    ReadLimits.checkText(markdown.length());
    if (markdown.isBlank()) {
      throw HoplineException.unreadable(
          ("The file has no text. "
                  + String.join(" ", warnings.subList(0, Math.min(3, warnings.size()))))
              .strip());
    }
    return new ReadDocument(
        format,
        TextDecoder.clean(markdown),
        properties.get("title"),
        null,
        properties.metadata(),
        warnings);
  }

  public boolean needsJavaScript() {
    return warnings.contains(NEEDS_JAVASCRIPT);
  }

  ReadDocument withWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new ReadDocument(format, markdown, title, url, metadata, all);
  }
}
