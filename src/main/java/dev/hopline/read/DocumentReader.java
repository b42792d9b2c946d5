package dev.hopline.read;

import static dev.hopline.read.ParserFailures.explained;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.LocationMarkers;
import dev.hopline.read.container.EmlReader;
import dev.hopline.read.container.EpubReader;
import dev.hopline.read.container.Member;
import dev.hopline.read.container.Members;
import dev.hopline.read.container.OutlookReader;
import dev.hopline.read.container.ZipReader;
import dev.hopline.read.docx.DocxReader;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.markup.AsciiDocReader;
import dev.hopline.read.markup.NotebookReader;
import dev.hopline.read.markup.RstReader;
import dev.hopline.read.markup.SourceCode;
import dev.hopline.read.ocr.Ocr;
import dev.hopline.read.office.DocReader;
import dev.hopline.read.office.OpenDocumentReader;
import dev.hopline.read.office.RtfReader;
import dev.hopline.read.office.SlidesReader;
import dev.hopline.read.pdf.PdfReader;
import dev.hopline.read.sheet.CsvReader;
import dev.hopline.read.sheet.XlsReader;
import dev.hopline.read.sheet.XlsxReader;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.FileProperties;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into markdown. It fetches nothing, and gives up with a {@link
 * CancellationException} when its thread is interrupted. Safe to share between threads.
 */
@Internal
public final class DocumentReader {
  private final Ocr ocr;

  /** A reader that refuses scans. */
  public DocumentReader() {
    this(Ocr.OFF);
  }

  public DocumentReader(Ocr ocr) {
    this.ocr = ocr;
  }

  public Ocr ocr() {
    return ocr;
  }

  /**
   * Reads a document. Its format is taken from its binary signature, else its content type, else
   * its id's extension, else its text.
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
    return read(
        new Input(id, bytes, ContentType.parse(contentType), url), new Members(this::readMember));
  }

  private record Input(String id, byte[] bytes, ContentType type, @Nullable String url) {}

  private ReadDocument readMember(Member member, Members inner) {
    return read(
        new Input(member.name(), member.bytes(), ContentType.parse(member.contentType()), null),
        inner);
  }

  /** {@code members} takes the files that this one holds, if it is an archive or a mail. */
  private ReadDocument read(Input file, Members members) {
    byte[] bytes = file.bytes();
    if (bytes.length == 0) {
      throw HoplineException.unreadable("The document is empty. Send a file that holds text.");
    }
    Format format = FormatDetector.of(file.id(), bytes, file.type());
    String name = format.name().replace("OPEN_DOCUMENT", "OpenDocument");
    return switch (format) {
      case PDF -> PdfReader.read(bytes, ocr);
      case DOCX -> DocxReader.read(bytes);
      case PICTURE -> readPicture(bytes);
      case DOC -> explained(name, () -> DocReader.read(bytes));
      case RTF -> explained(name, () -> RtfReader.read(bytes));
      case PPTX -> explained(name, () -> SlidesReader.readPptx(bytes));
      case PPT -> explained(name, () -> SlidesReader.readPpt(bytes));
      case XLSX -> explained(name, () -> XlsxReader.read(bytes));
      case XLS -> explained(name, () -> XlsReader.read(bytes));
      case OPEN_DOCUMENT -> explained(name, () -> OpenDocumentReader.read(bytes));
      case EPUB -> explained(name, () -> EpubReader.read(bytes));
      case EML -> explained(name, () -> EmlReader.read(bytes, members));
      case OUTLOOK -> explained("Outlook MSG", () -> OutlookReader.read(bytes, members));
      case ZIP -> explained(name, () -> ZipReader.read(file.id(), bytes, members));
      case CSV -> readText(file, null, CsvReader::read);
      case NOTEBOOK -> readText(file, null, NotebookReader::read);
      case RST -> readText(file, null, RstReader::read);
      case ASCIIDOC -> readText(file, null, AsciiDocReader::read);
      case SOURCE_CODE -> readText(file, null, text -> SourceCode.read(file.id(), text));
      case PLAIN_TEXT -> readText(file, null, PlainTextReader::read);
      case HTML ->
          readText(
              file,
              HtmlReader.charsetNamedIn(bytes),
              html -> HtmlReader.read(html, requireNonNullElse(file.url(), file.id())));
      case MARKDOWN -> {
        boolean mdx =
            Format.extension(file.id()).equals("mdx") || "text/mdx".equals(file.type().mediaType());
        yield readText(file, null, text -> MarkdownReader.read(text, mdx));
      }
    };
  }

  private ReadDocument readPicture(byte[] bytes) {
    if (!ocr.isAvailable()) {
      throw HoplineException.unreadable("The file is a picture, which needs OCR. " + ocr.remedy());
    }
    String text = ocr.textOfPicture(bytes);
    if (text.isBlank()) {
      throw HoplineException.unreadable("OCR found no text in the picture.");
    }
    List<String> pages = List.of(text.split("\f", -1));
    Blocks blocks = new Blocks();
    for (int at = 0; at < pages.size(); at++) {
      blocks.add(pages.size() > 1 ? LocationMarkers.page(at + 1) : "");
      blocks.add(PlainTextReader.read(pages.get(at)).markdown());
    }
    return ReadDocument.of(
        Format.PICTURE,
        blocks.toString(),
        new FileProperties(),
        List.of("The picture was read by OCR, which may mistake characters."));
  }

  private static ReadDocument readText(
      Input file, @Nullable String ownCharset, Function<String, ReadDocument> reader) {
    ContentType type = file.type();
    TextDecoder.Decoded decoded = TextDecoder.decode(file.bytes(), type.charset(), ownCharset);
    ReadDocument read = reader.apply(decoded.text()).withWarnings(decoded.warnings());
    return type.guessedFrom() == null
        ? read
        : read.withWarnings(List.of(Encoding.warningOfGuess(type.guessedFrom())));
  }
}
