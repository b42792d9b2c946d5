package dev.hopline.read.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.text.TextDecoder;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;

/** Reads the text of a PDF. */
public final class PdfReader {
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
    try (PDDocument document = Loader.loadPDF(bytes)) {
      checkLimit("pages", document.getNumberOfPages(), MAX_PAGES);
      UnpackedSize.check(document.getDocument());
      return read(document);
    } catch (InvalidPasswordException e) {
      throw HoplineException.unreadable(
          "The PDF is protected by a password. Save a copy without one, and send that.");
    } catch (HoplineException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      // PDFBox meets a damaged file with failures of every kind, whose messages quote it.
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "The file is not a PDF, or is damaged or cut short. Export it again, and send that.",
          e);
    }
  }

  private static ReadDocument read(PDDocument document) throws IOException {
    List<Sheet> sheets = RunCollector.collect(document);
    if (sheets.isEmpty()) {
      throw HoplineException.unreadable(
          "The PDF has no text, so it is probably scanned. Run it through OCR, and send the result.");
    }
    float bodySize = bodySize(sheets);
    SortedMap<Integer, List<Part>> pages = new TreeMap<>();
    for (Sheet sheet : Margins.strip(sheets, bodySize)) {
      pages.put(sheet.number(), Paragraphs.of(sheet));
    }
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
        warnings(document.getNumberOfPages(), pages.keySet()));
  }

  /** The size that most of the text is set in. */
  private static float bodySize(List<Sheet> sheets) {
    Map<Float, Integer> charsBySize = new TreeMap<>(Comparator.reverseOrder());
    for (Sheet sheet : sheets) {
      sheet.runs().forEach(run -> charsBySize.merge(run.size(), run.text().length(), Integer::sum));
    }
    return charsBySize.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1f);
  }

  private static List<String> warnings(int pages, Set<Integer> withText) {
    List<String> without =
        IntStream.rangeClosed(1, pages)
            .filter(page -> !withText.contains(page))
            .mapToObj(String::valueOf)
            .toList();
    if (without.isEmpty()) {
      return List.of();
    }
    int named = Math.min(without.size(), PAGES_NAMED_IN_WARNING);
    return List.of(
        String.format(
            Locale.ROOT,
            "No text was found on %d of %d pages (%s%s). If they are scanned, run the file through OCR.",
            without.size(),
            pages,
            String.join(", ", without.subList(0, named)),
            named < without.size() ? ", ..." : ""));
  }

  static void checkLimit(String what, long count, long limit) {
    if (count > limit) {
      throw HoplineException.unreadable(
          String.format(
              Locale.ROOT, "The PDF has more than the limit of %,d %s. Split it.", limit, what));
    }
  }
}
