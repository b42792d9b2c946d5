package dev.hopline.read;

import dev.hopline.core.HoplineException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The formats that can be told apart, and how. */
enum Format {
  MARKDOWN,
  PLAIN_TEXT,
  HTML,
  PDF,
  DOCX;

  private static final int SNIFFED_BYTES = 8_192;
  private static final Pattern EXTENSION = Pattern.compile("\\.(\\w++)$");
  private static final Pattern URL_QUERY = Pattern.compile("^(https?://[^?#]*+).*");
  private static final Pattern HTML_START =
      Pattern.compile("(?i)\\W{0,64}<(?:!doctype html|html[\\s>])");
  private static final Pattern MARKDOWN_SIGN =
      Pattern.compile(
          "(?m)\\A\\W{0,3}(?:---$|# )|^(?:#{1,6} \\S|```|~~~|={3,}$|\\| ?:?-{3})"
              + "|\\w]\\(\\S|\\[\\[\\w|\\*\\*\\w");

  static Format of(String id, byte[] bytes, ContentType type) {
    String mediaType = type.mediaType();
    if (mediaType != null) {
      return ofMediaType(mediaType);
    }
    return switch (extension(id)) {
      case "md", "markdown", "mdown", "mkd", "mdx" -> MARKDOWN;
      case "txt", "text", "log" -> PLAIN_TEXT;
      case "html", "htm", "xhtml" -> HTML;
      case "pdf" -> PDF;
      case "docx" -> DOCX;
      default -> sniff(bytes);
    };
  }

  static HoplineException unsupported(String format) {
    return HoplineException.unreadable(
        "The format "
            + format
            + " is not supported. Send markdown (text/markdown) or plain text (text/plain).");
  }

  private static Format ofMediaType(String mediaType) {
    return switch (mediaType) {
      case "text/markdown", "text/x-markdown", "text/mdx", "application/markdown" -> MARKDOWN;
      case "text/html", "application/xhtml+xml" -> HTML;
      case "application/pdf" -> PDF;
      case "application/vnd.openxmlformats-officedocument.wordprocessingml.document" -> DOCX;
      default -> {
        if (!mediaType.startsWith("text/")) {
          throw unsupported(mediaType);
        }
        yield PLAIN_TEXT;
      }
    };
  }

  private static String extension(String id) {
    Matcher extension = EXTENSION.matcher(URL_QUERY.matcher(id).replaceFirst("$1"));
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  private static Format sniff(byte[] bytes) {
    // Without its zero bytes, the ASCII in UTF-16 reads like any other.
    String start =
        new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), StandardCharsets.ISO_8859_1)
            .replace("\0", "");
    if (start.startsWith("%PDF-")) {
      return PDF;
    }
    if (start.startsWith("PK\3\4") && start.contains("word/")) {
      return DOCX;
    }
    if (HTML_START.matcher(start).lookingAt()) {
      return HTML;
    }
    return MARKDOWN_SIGN.matcher(start).find() ? MARKDOWN : PLAIN_TEXT;
  }
}
