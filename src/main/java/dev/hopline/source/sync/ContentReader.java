package dev.hopline.source.sync;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Threads;
import dev.hopline.core.Upload;
import dev.hopline.read.DocumentReader;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.clean.RuleCleaner;
import dev.hopline.read.ocr.Ocr;
import dev.hopline.read.pdf.PdfReader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Parses fetched documents with the pipeline's reader and cleaning rules, within a time limit, so
 * that change is judged on their text. It runs neither OCR nor the model cleaner. Safe to share
 * between threads.
 */
@Internal
public final class ContentReader implements AutoCloseable {
  private final DocumentReader reader = new DocumentReader();
  private final Ocr ocr;
  private final Duration timeLimit;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("judge"));

  public ContentReader(Duration timeLimit) {
    this(timeLimit, Ocr.OFF);
  }

  public ContentReader(Duration timeLimit, Ocr ocr) {
    this.ocr = ocr;
    this.timeLimit = timeLimit;
  }

  Content read(Upload upload, TenantSettings.Cleaner cleaner) {
    Future<Content> result = threads.submit(() -> readNow(upload, cleaner));
    try {
      return result.get(timeLimit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw HoplineException.unreadable(
          "Reading it timed out after " + timeLimit.toSeconds() + " s (HOPLINE_READ_TIMEOUT).");
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof HoplineException known) {
        throw known;
      }
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "It could not be read ("
              + requireNonNullElse(e.getCause(), e).getClass().getSimpleName()
              + ").",
          e);
    } finally {
      result.cancel(true);
    }
  }

  private Content readNow(Upload upload, TenantSettings.Cleaner cleaner) {
    ReadDocument read = readWithoutOcr(upload);
    boolean clean = cleaner != TenantSettings.Cleaner.OFF && read.format().mayBeScraped();
    return new Content(upload, read, clean ? RuleCleaner.clean(read.markdown()) : read.markdown());
  }

  /** OCR is too slow to run at every sync, so a PDF that is all scans is judged by its bytes. */
  private ReadDocument readWithoutOcr(Upload upload) {
    DocumentInfo given = upload.given();
    try {
      return reader.read(given.id(), upload.content(), upload.contentType(), given.url());
    } catch (HoplineException e) {
      if (!ocr.isAvailable() || !e.detail().startsWith(PdfReader.NO_TEXT)) {
        throw e;
      }
      String digest = Digests.of(new String(upload.content(), ISO_8859_1));
      return new ReadDocument(Format.PDF, digest, null, null, Metadata.EMPTY, List.of());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
