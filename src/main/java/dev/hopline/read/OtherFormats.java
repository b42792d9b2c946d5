package dev.hopline.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.hopline.core.HoplineException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names the formats that cannot be read, by their first bytes. */
final class OtherFormats {
  private static final String ZIP = "PK\3\4";
  private static final String OLD_OFFICE = "\u00D0\u00CF\u0011\u00E0";

  private record Signature(Pattern start, String name) {
    Signature(String start, String name) {
      this(Pattern.compile(start, Pattern.DOTALL), name);
    }
  }

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("\\x89PNG", "PNG (an image)"),
          new Signature("\\xFF\\xD8\\xFF", "JPEG (an image)"),
          new Signature("GIF8[79]a.{0,8}[\\x00-\\x08]", "GIF (an image)"),
          new Signature("II\\*\\x00|MM\\x00\\*", "TIFF (an image)"),
          new Signature("RIFF.{4}WEBP", "WebP (an image)"),
          new Signature(
              "\\x00.{3}ftyp|ID3[\\x02-\\x04]|OggS\\x00|RIFF.{4}(?:WAVE|AVI )", "audio or video"),
          new Signature("\\{\\\\rtf", "RTF"),
          new Signature("%!PS-", "PostScript"),
          new Signature("\\x1F\\x8B", "gzip (an archive)"),
          new Signature("7z\\xBC\\xAF|Rar!\\x1A", "7z or RAR (an archive)"),
          new Signature(ZIP + ".{26}mimetypeapplication/epub", "EPUB"),
          new Signature(ZIP + ".{26}mimetypeapplication/vnd\\.oasis", "OpenDocument"));

  private OtherFormats() {}

  static boolean isWordArchive(byte[] bytes) {
    return holds(bytes, ZIP, 0)
        && holds(bytes, "[Content_Types].xml")
        && holds(bytes, "word/document");
  }

  /** {@code start} is the first of the bytes, one character each. */
  static void refuseKnown(byte[] bytes, String start) {
    for (Signature signature : SIGNATURES) {
      if (signature.start().matcher(start).lookingAt()) {
        throw unsupported(signature.name());
      }
    }
    if (start.startsWith(OLD_OFFICE)) {
      throw holds(bytes, new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1))
          ? HoplineException.unreadable(
              "The Office file is protected by a password. Save a copy without one, and send that.")
          : unsupported("Office 97-2003 (DOC, XLS or PPT)");
    }
    if (start.startsWith(ZIP)) {
      if (holds(bytes, "xl/workbook")) {
        throw unsupported("XLSX (Excel)");
      }
      throw unsupported(
          holds(bytes, "ppt/presentation") ? "PPTX (PowerPoint)" : "ZIP (an archive)");
    }
  }

  static HoplineException unsupported(String format) {
    return HoplineException.unreadable(
        "The format "
            + format
            + " is not supported. Send markdown, plain text, HTML, PDF or DOCX.");
  }

  static HoplineException json() {
    return HoplineException.unreadable(
        "The format JSON is not supported for a single document. Send JSON or JSON Lines of"
            + " documents as the body of POST documents, or with hopline ingest. To index the file"
            + " itself, send it as text/plain.");
  }

  /** An archive lists its entries' names uncompressed. */
  private static boolean holds(byte[] bytes, String text) {
    return IntStream.range(0, bytes.length).anyMatch(at -> holds(bytes, text, at));
  }

  private static boolean holds(byte[] bytes, String text, int at) {
    int matched = 0;
    while (matched < text.length()
        && at + matched < bytes.length
        && (bytes[at + matched] & 0xFF) == text.charAt(matched)) {
      matched++;
    }
    return matched == text.length();
  }
}
