package dev.hopline.read.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ocr.Ocr;
import dev.hopline.read.ocr.OcrDeferredException;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;

/** Reads the text of a PDF. */
@Internal
public final class PdfReader {
  /** How the error starts for a file whose pages are all pictures, or empty. */
  public static final String NO_TEXT = "The PDF has no text";

  private static final int MAX_PAGES = 10_000;
  private static final int PAGES_NAMED_IN_WARNING = 10;

  /** What programs put in the title when the author gave none. */
  private static final Pattern NO_TITLE =
      Pattern.compile("(?i)^(?:untitled|microsoft \\w+ - |powerpoint )|\\.\\w{2,4}$|^\\S*+$");

  static {
    FontMappers.set(new NoSystemFonts());
  }

  private PdfReader() {}

  public static ReadDocument read(byte[] bytes) {
    return read(bytes, Ocr.OFF);
  }

  public static ReadDocument read(byte[] bytes, Ocr ocr) {
    try (PDDocument document = Loader.loadPDF(bytes)) {
      checkLimit("pages", document.getNumberOfPages(), MAX_PAGES);
      UnpackedSize.check(document.getDocument());
      return read(document, ocr);
    } catch (InvalidPasswordException e) {
      throw HoplineException.unreadable(
          "The PDF is protected by a password. Save a copy without one, and send that.");
    } catch (HoplineException | CancellationException | OcrDeferredException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // PDFBox meets a damaged file with failures of every kind, whose messages quote it.
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "The file is not a PDF, or is damaged or cut short. Export it again, and send that.",
          e);
    }
  }

  private static ReadDocument read(PDDocument document, Ocr ocr) throws IOException {
    RunCollector.Pages found = RunCollector.collect(document);
    float bodySize = bodySize(found.pageTexts());
    SortedMap<Integer, List<PageBlock>> pages = new TreeMap<>();
    for (PageText pageText : Margins.strip(found.pageTexts(), bodySize)) {
      pages.put(pageText.number(), Paragraphs.of(pageText));
    }
    List<Integer> recognised = new ArrayList<>();
    if (!found.scanned().isEmpty() && ocr.isAvailable()) {
      ScannedPages scans = new ScannedPages(document, found.scanned().size(), ocr);
      for (int number : found.scanned()) {
        List<PageBlock> paragraphs = scans.read(number, bodySize);
        // A title slide is also a picture with a few words, and those are better than OCR's.
        if (paragraphs.size() > pages.getOrDefault(number, List.of()).size()) {
          pages.put(number, paragraphs);
          recognised.add(number);
        }
      }
    }
    String remedy = ocr.isAvailable() ? "" : " If they are scanned, they need OCR. " + ocr.remedy();
    if (pages.isEmpty()) {
      throw HoplineException.unreadable(
          ocr.isAvailable()
              ? NO_TEXT + ", and OCR found none."
              : NO_TEXT + ", so it is probably scanned and needs OCR. " + ocr.remedy());
    }
    int count = document.getNumberOfPages();
    List<String> warnings = new ArrayList<>();
    List<Integer> empty =
        IntStream.rangeClosed(1, count).filter(page -> !pages.containsKey(page)).boxed().toList();
    listed(empty, count)
        .ifPresent(list -> warnings.add("No text was found on " + list + "." + remedy));
    listed(recognised, count)
        .ifPresent(list -> warnings.add("OCR, which may mistake characters, read " + list + "."));
    listed(List.copyOf(found.withStruckText()), count)
        .ifPresent(list -> warnings.add("Struck-out text was left out on " + list + "."));
    return write(document, pages, bodySize, warnings);
  }

  private static ReadDocument write(
      PDDocument document,
      SortedMap<Integer, List<PageBlock>> pages,
      float bodySize,
      List<String> warnings) {
    PageWriter writer = new PageWriter(pages, bodySize);
    PDDocumentInformation given = document.getDocumentInformation();
    String givenTitle = requireNonNullElse(given.getTitle(), "");
    FileProperties properties =
        new FileProperties()
            .put("title", NO_TITLE.matcher(givenTitle).find() ? null : givenTitle, writer.title())
            .put("author", given.getAuthor())
            .put("description", given.getSubject());
    return new ReadDocument(
        Format.PDF,
        TextDecoder.clean(writer.markdown()),
        properties.get("title"),
        null,
        properties.metadata(),
        warnings);
  }

  /** The size that most of the text is set in. */
  private static float bodySize(List<PageText> pageTexts) {
    Map<Float, Integer> charsBySize = new TreeMap<>(Comparator.reverseOrder());
    for (PageText pageText : pageTexts) {
      pageText
          .runs()
          .forEach(run -> charsBySize.merge(run.size(), run.text().length(), Integer::sum));
    }
    return charsBySize.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1f);
  }

  /** As in "2 of 9 pages (1, 4)". */
  private static Optional<String> listed(List<Integer> pages, int count) {
    String named =
        pages.stream()
            .limit(PAGES_NAMED_IN_WARNING)
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    String more = pages.size() > PAGES_NAMED_IN_WARNING ? ", ..." : "";
    return pages.isEmpty()
        ? Optional.empty()
        : Optional.of(pages.size() + " of " + count + " pages (" + named + more + ")");
  }

  static void checkLimit(String what, long count, long limit) {
    if (count > limit) {
      throw HoplineException.unreadable(
          String.format(
              Locale.ROOT, "The PDF has more than the limit of %,d %s. Split it.", limit, what));
    }
  }
}
