package dev.hopline.read;

import dev.hopline.core.HoplineException;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into markdown. Safe to share between threads. */
public final class DocumentReader {
  /**
   * Reads a document in the format that its content type names, else its id's extension, else its
   * first bytes.
   *
   * @throws HoplineException if it is empty, binary, undecodable or in an unsupported format
   */
  public ReadDocument read(String id, byte[] bytes, @Nullable String contentType) {
    if (bytes.length == 0) {
      throw HoplineException.unreadable("The document is empty. Send a file that holds text.");
    }
    ContentType type = ContentType.parse(contentType);
    Format format = Format.of(id, bytes, type);
    return switch (format) {
      case MARKDOWN -> MarkdownReader.read(TextDecoder.decode(bytes, type.charset()));
      case PLAIN_TEXT -> PlainTextReader.read(TextDecoder.decode(bytes, type.charset()));
      case HTML, PDF, DOCX -> throw Format.unsupported(format.name());
    };
  }
}
