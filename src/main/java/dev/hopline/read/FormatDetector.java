package dev.hopline.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hopline.core.HoplineException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a file's format: by its signature, else its content type, else its name, else its text. */
final class FormatDetector {
  private static final int SNIFFED_BYTES = 8_192;
  private static final Pattern HTML_START =
      Pattern.compile(
          "(?is)[^\\w<]{0,200}+(?:<\\?xml.{0,200}?>\\s*+|<!--.{0,2000}?-->\\s*+){0,3}+"
              + "<(?:!doctype html|(?:html|head|body|meta)[\\s>])");
  private static final Pattern MARKDOWN_SIGN =
      Pattern.compile(
          "(?m)\\A\\W{0,3}(?:---$|\\+\\+\\+$|# )|^(?:#{1,6} \\S|```|~~~|={3,}$|\\| ?:?-{3})"
              + "|\\w]\\(\\S|\\[\\[\\w|\\*\\*\\w");

  private static final Pattern MAIL_HEADER =
      Pattern.compile(
          "(?i)(?:[\\w-]++:.*+\\r?\\n(?:[ \\t].*+\\r?\\n){0,50}+){0,100}?(?:MIME-Version|Message-ID):");

  /** Programs export web pages and tables under these names, so only the bytes can tell. */
  private static final Set<Format> ONLY_BY_SIGNATURE =
      Set.of(Format.DOC, Format.RTF, Format.XLS, Format.PPT, Format.OUTLOOK);

  private FormatDetector() {}

  static Format of(String id, byte[] bytes, ContentType type) {
    String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), ISO_8859_1);
    Optional<Format> signed = Signatures.formatOf(id, bytes, start);
    if (signed.isPresent()) {
      return signed.get();
    }
    Format labelled =
        type.mediaType() == null
            ? ofName(id).orElseGet(() -> sniff(start))
            : ofMediaType(type.mediaType(), id);
    if (labelled == Format.PICTURE) {
      throw HoplineException.unreadable("The file is not a picture, or is damaged.");
    }
    if (!ONLY_BY_SIGNATURE.contains(labelled)) {
      return labelled;
    }
    Format sniffed = sniff(start);
    return labelled == Format.XLS && sniffed == Format.PLAIN_TEXT ? Format.CSV : sniffed;
  }

  private static Optional<Format> ofName(String id) {
    return switch (Format.extension(id)) {
      case "log" -> Optional.of(Format.PLAIN_TEXT);
      case "json", "jsonl", "ndjson" -> throw json();
      default -> Format.ofName(id);
    };
  }

  private static Format ofMediaType(String mediaType, String id) {
    Optional<Format> named = Format.ofName(id);
    return switch (mediaType) {
      case "text/plain" -> Format.PLAIN_TEXT;
      case "text/markdown", "text/x-markdown", "text/mdx", "application/markdown" ->
          Format.MARKDOWN;
      case "text/html", "application/xhtml+xml" -> Format.HTML;
      case "application/pdf", "application/x-pdf" -> Format.PDF;
      case "application/vnd.openxmlformats-officedocument.wordprocessingml.document" -> Format.DOCX;
      case "text/csv", "application/csv", "text/tab-separated-values" -> Format.CSV;
      case "application/vnd.ms-excel" -> Format.XLS;
      case "application/msword" -> Format.DOC;
      case "message/rfc822" -> Format.EML;
      case "application/x-ipynb+json" -> Format.NOTEBOOK;
      case "text/x-rst", "text/prs.fallenstein.rst" -> Format.RST;
      case "text/asciidoc", "text/x-asciidoc" -> Format.ASCIIDOC;
      case "application/json", "application/jsonl", "application/x-ndjson" ->
          named.filter(Format.NOTEBOOK::equals).orElseThrow(FormatDetector::json);
      default ->
          named
              .filter(format -> mediaType.startsWith("text/") || format != Format.MARKDOWN)
              .or(() -> Optional.of(Format.PLAIN_TEXT).filter(any -> mediaType.startsWith("text/")))
              .orElseThrow(() -> Signatures.unsupported(mediaType));
    };
  }

  private static Format sniff(String bytes) {
    // Without its zero bytes, the ASCII in UTF-16 reads like any other.
    String start = bytes.replace("\0", "");
    if (HTML_START.matcher(start).lookingAt() || start.stripLeading().startsWith("<table")) {
      return Format.HTML;
    }
    if (MAIL_HEADER.matcher(start).lookingAt()) {
      return Format.EML;
    }
    return MARKDOWN_SIGN.matcher(start).find() ? Format.MARKDOWN : Format.PLAIN_TEXT;
  }

  private static HoplineException json() {
    return HoplineException.unreadable(
        "The format JSON is not supported for a single document. Send JSON or JSON Lines of"
            + " documents as the body of POST documents, or with hopline ingest. To index the file"
            + " itself, send it as text/plain.");
  }
}
