package dev.hopline.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats that can be read, and how they are told apart. */
public enum Format {
  MARKDOWN,
  PLAIN_TEXT,
  HTML,
  PDF,
  DOCX;

  private static final int SNIFFED_BYTES = 8_192;
  private static final Pattern EXTENSION = Pattern.compile("\\.(\\w++)$");
  private static final Pattern URL_QUERY = Pattern.compile("^(https?://[^?#]*+).*");
  private static final Pattern PDF_START =
      Pattern.compile("\\s{0,8}%PDF-\\d\\.\\d *+(?:[\\r\\n%]|\\z)");
  private static final Pattern HTML_START =
      Pattern.compile(
          "(?is)[^\\w<]{0,200}+(?:<\\?xml.{0,200}?>\\s*+|<!--.{0,2000}?-->\\s*+){0,3}+"
              + "<(?:!doctype html|(?:html|head|body|meta)[\\s>])");
  private static final Pattern MARKDOWN_SIGN =
      Pattern.compile(
          "(?m)\\A\\W{0,3}(?:---$|\\+\\+\\+$|# )|^(?:#{1,6} \\S|```|~~~|={3,}$|\\| ?:?-{3})"
              + "|\\w]\\(\\S|\\[\\[\\w|\\*\\*\\w");

  /** The format that a file's name or an address stands for, if it can be read. */
  public static Optional<Format> ofName(String name) {
    return Optional.ofNullable(
        switch (extension(name)) {
          case "md", "markdown", "mdown", "mkd", "mdx" -> MARKDOWN;
          case "txt", "text" -> PLAIN_TEXT;
          case "html", "htm", "xhtml" -> HTML;
          case "pdf" -> PDF;
          case "docx" -> DOCX;
          default -> null;
        });
  }

  /** Whether documents of this format may hold the debris of a web page. */
  public boolean mayBeScraped() {
    return this == MARKDOWN || this == HTML;
  }

  static Format of(String id, byte[] bytes, ContentType type) {
    String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), ISO_8859_1);
    // No label makes these bytes text.
    if (PDF_START.matcher(start).lookingAt()) {
      return PDF;
    }
    if (OtherFormats.isWordArchive(bytes)) {
      return DOCX;
    }
    OtherFormats.refuseKnown(bytes, start);
    if (type.mediaType() != null) {
      return ofMediaType(type.mediaType());
    }
    return switch (extension(id)) {
      case "log" -> PLAIN_TEXT;
      case "json", "jsonl", "ndjson" -> throw OtherFormats.json();
      default -> ofName(id).orElseGet(() -> sniff(start));
    };
  }

  private static Format ofMediaType(String mediaType) {
    return switch (mediaType) {
      case "text/markdown", "text/x-markdown", "text/mdx", "application/markdown" -> MARKDOWN;
      case "text/html", "application/xhtml+xml" -> HTML;
      case "application/pdf", "application/x-pdf" -> PDF;
      case "application/vnd.openxmlformats-officedocument.wordprocessingml.document" -> DOCX;
      case "application/json", "application/jsonl", "application/x-ndjson" ->
          throw OtherFormats.json();
      default -> {
        if (!mediaType.startsWith("text/")) {
          throw OtherFormats.unsupported(mediaType);
        }
        yield PLAIN_TEXT;
      }
    };
  }

  static String extension(String id) {
    Matcher extension = EXTENSION.matcher(URL_QUERY.matcher(id).replaceFirst("$1"));
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  private static Format sniff(String bytes) {
    // Without its zero bytes, the ASCII in UTF-16 reads like any other.
    String start = bytes.replace("\0", "");
    if (HTML_START.matcher(start).lookingAt()) {
      return HTML;
    }
    return MARKDOWN_SIGN.matcher(start).find() ? MARKDOWN : PLAIN_TEXT;
  }
}
