package dev.hopline.read.docx;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ParserFailures;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.office.OfficePackage;
import java.io.IOException;
import java.util.List;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.xml.sax.SAXException;

/** Reads a Word document, without its headers, footers and comments. */
@Internal
public final class DocxReader {
  private static final int MAX_DEPTH = 200;

  private DocxReader() {}

  public static ReadDocument read(byte[] bytes) {
    return ParserFailures.explained("DOCX", () -> parse(bytes));
  }

  private static ReadDocument parse(byte[] bytes)
      throws IOException, InvalidFormatException, SAXException {
    try (OfficePackage file = OfficePackage.open(bytes)) {
      BodyWriter body = new BodyWriter(WordPackage.of(file));
      if (body.markdown().isEmpty()) {
        throw HoplineException.unreadable(
            "The Word file has no text. If it holds scanned pages, save it as a PDF for OCR.");
      }
      return ReadDocument.of(
          Format.DOCX, body.markdown(), file.properties(body.title()), List.of());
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
