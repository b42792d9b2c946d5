package dev.hopline.read;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.read.docx.DocxReader;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.pdf.PdfReader;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.text.TextDecoder;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into markdown. It fetches nothing, and gives up with a {@link
 * CancellationException} when its thread is interrupted. Safe to share between threads.
 */
public final class DocumentReader {
  /**
   * Reads a document in the format that its content type names, else its id's extension, else its
   * first bytes.
   *
   * @throws HoplineException if it is empty, binary, damaged, past a limit or in an unsupported
   *     format
   */
  public ReadDocument read(String id, byte[] bytes, @Nullable String contentType) {
    return read(id, bytes, contentType, null);
  }

  /** Reads a document that came from {@code url}, against which a page's links are resolved. */
  public ReadDocument read(
      String id, byte[] bytes, @Nullable String contentType, @Nullable String url) {
    if (bytes.length == 0) {
      throw HoplineException.unreadable("The document is empty. Send a file that holds text.");
    }
    ContentType type = ContentType.parse(contentType);
    Format format = Format.of(id, bytes, type);
    return switch (format) {
      case PDF -> PdfReader.read(bytes);
      case DOCX -> DocxReader.read(bytes);
      case HTML ->
          readText(
              bytes,
              type,
              HtmlReader.charsetNamedIn(bytes),
              html -> HtmlReader.read(html, requireNonNullElse(url, id)));
      case MARKDOWN -> {
        boolean mdx = Format.extension(id).equals("mdx") || "text/mdx".equals(type.mediaType());
        yield readText(bytes, type, null, text -> MarkdownReader.read(text, mdx));
      }
      case PLAIN_TEXT -> readText(bytes, type, null, PlainTextReader::read);
    };
  }

  private static ReadDocument readText(
      byte[] bytes,
      ContentType type,
      @Nullable String ownCharset,
      Function<String, ReadDocument> reader) {
    TextDecoder.Decoded decoded = TextDecoder.decode(bytes, type.charset(), ownCharset);
    ReadDocument read = reader.apply(decoded.text()).withWarnings(decoded.warnings());
    return type.guessedFrom() == null
        ? read
        : read.withWarnings(List.of(Encoding.warningOfGuess(type.guessedFrom())));
  }
}
