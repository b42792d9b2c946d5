package dev.hopline.read;

import dev.hopline.core.HoplineException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Recognises binary formats by their bytes, whatever the file is called. */
final class Signatures {
  private static final String ZIP = "PK\3\4";
  private static final String OLD_OFFICE = "\u00D0\u00CF\u0011\u00E0";
  private static final Pattern PDF = Pattern.compile("\\s{0,8}%PDF-\\d\\.\\d *+(?:[\\r\\n%]|\\z)");

  /**
   * Tesseract takes bytes that it does not know for a list of files to open, so these are strict.
   */
  private static final Pattern PICTURE =
      Pattern.compile(
          "(?s)\\x89PNG\\r\\n\\x1A\\n|\\xFF\\xD8\\xFF|GIF8[79]a.{0,8}[\\x00-\\x08]|II\\*\\x00|MM\\x00\\*"
              + "|RIFF.{4}WEBP|BM.{4}\\x00{4}");

  private record Unsupported(Pattern start, String name) {
    Unsupported(String start, String name) {
      this(Pattern.compile(start, Pattern.DOTALL), name);
    }
  }

  private static final List<Unsupported> UNSUPPORTED =
      List.of(
          new Unsupported("\\x00.{3}ftyp(?:hei[cx]|mif1|avif)", "HEIC or AVIF (a picture)"),
          new Unsupported(
              "\\x00.{3}ftyp|ID3[\\x02-\\x04]|OggS\\x00|RIFF.{4}(?:WAVE|AVI )", "audio or video"),
          new Unsupported("%!PS-", "PostScript"),
          new Unsupported("!BDN.{4}SM", "PST (an Outlook mailbox)"),
          new Unsupported("\\x1F\\x8B", "gzip (an archive)"),
          new Unsupported("7z\\xBC\\xAF|Rar!\\x1A", "7z or RAR (an archive)"));

  private Signatures() {}

  /**
   * Empty for what may be text.
   *
   * @param start the first of the bytes, one character each
   * @throws HoplineException for a known format that cannot be read
   */
  static Optional<Format> formatOf(String id, byte[] bytes, String start) {
    for (Unsupported format : UNSUPPORTED) {
      if (format.start().matcher(start).lookingAt()) {
        throw unsupported(format.name());
      }
    }
    if (PDF.matcher(start).lookingAt()) {
      return Optional.of(Format.PDF);
    }
    if (PICTURE.matcher(start).lookingAt()) {
      return Optional.of(Format.PICTURE);
    }
    if (start.startsWith("{\\rtf")) {
      return Optional.of(Format.RTF);
    }
    if (start.startsWith(OLD_OFFICE)) {
      return Optional.of(ParserFailures.explained("Office 97-2003", () -> ofOldOffice(bytes)));
    }
    return start.startsWith(ZIP) ? Optional.of(ofZip(id, bytes)) : Optional.empty();
  }

  private static Format ofZip(String id, byte[] bytes) {
    try (ZipArchive zip = ZipArchive.open(bytes)) {
      if (zip.has("[Content_Types].xml")) {
        return ofOfficePackage(zip);
      }
      if (zip.has("META-INF/container.xml")) {
        return Format.EPUB;
      }
      return zip.has("mimetype") && zip.has("content.xml") ? Format.OPEN_DOCUMENT : Format.ZIP;
    } catch (IOException damaged) {
      // The reader of the format that the name promises says best what is wrong.
      return Format.ofName(id)
          .filter(
              Set.of(Format.DOCX, Format.XLSX, Format.PPTX, Format.OPEN_DOCUMENT, Format.EPUB)
                  ::contains)
          .orElse(Format.ZIP);
    }
  }

  private static Format ofOfficePackage(ZipArchive zip) {
    if (zip.hasNameStarting("word/")) {
      return Format.DOCX;
    }
    if (zip.hasNameStarting("ppt/")) {
      return Format.PPTX;
    }
    if (zip.has("xl/workbook.bin")) {
      throw unsupported("XLSB (a binary workbook)");
    }
    if (zip.hasNameStarting("xl/")) {
      return Format.XLSX;
    }
    throw unsupported("of this Office file, such as Visio or XPS,");
  }

  private static Format ofOldOffice(byte[] bytes) throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
      for (String entry : file.getRoot().getEntryNames()) {
        switch (entry.toLowerCase(Locale.ROOT)) {
          case "encryptedpackage" -> throw ParserFailures.needsPassword("Office");
          case "worddocument" -> {
            return Format.DOC;
          }
          case "workbook", "book" -> {
            return Format.XLS;
          }
          case "powerpoint document" -> {
            return Format.PPT;
          }
          case "__properties_version1.0" -> {
            return Format.OUTLOOK;
          }
          default -> {}
        }
      }
    }
    throw unsupported("of this Office 97-2003 file, such as Visio or Publisher,");
  }

  static HoplineException unsupported(String format) {
    return HoplineException.unreadable(
        "The format "
            + format
            + " is not supported. Send markdown, PDF, an Office file or another of the formats that"
            + " docs/formats.md lists.");
  }
}
