package dev.hopline.read.docx;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.xml.sax.SAXException;

/** Reads a Word document, without its headers, footers and comments. */
public final class DocxReader {
  private static final int MAX_DEPTH = 200;

  static {
    // The unpacked size is limited instead; POI's limit on the ratio refuses repetitive tables.
    ZipSecureFile.setMinInflateRatio(0);
  }

  private DocxReader() {}

  public static ReadDocument read(byte[] bytes) {
    WordPackage file = open(bytes);
    BodyWriter body = new BodyWriter(file);
    if (body.markdown().isEmpty()) {
      throw HoplineException.unreadable(
          "The Word file has no text. If it holds scanned pages, run them through OCR.");
    }
    // The title among the properties is often left over from a template.
    FileProperties properties = new FileProperties().put("title", body.title());
    file.properties().forEach(properties::put);
    return new ReadDocument(
        Format.DOCX,
        TextDecoder.clean(body.markdown()),
        properties.get("title"),
        null,
        properties.metadata(),
        List.of());
  }

  private static WordPackage open(byte[] bytes) {
    try {
      return WordPackage.open(bytes);
    } catch (HoplineException | CancellationException e) {
      throw e;
    } catch (IOException | InvalidFormatException | SAXException | RuntimeException e) {
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "The file is not a DOCX, or is damaged or cut short. Save it again in Word, and send that.",
          e);
    }
  }

  static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw HoplineException.unreadable(
          "The Word file is nested deeper than the limit of "
              + MAX_DEPTH
              + " levels. Simplify its tables.");
    }
  }
}
