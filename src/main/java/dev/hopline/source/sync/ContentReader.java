package dev.hopline.source.sync;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Threads;
import dev.hopline.core.Upload;
import dev.hopline.read.DocumentReader;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.clean.RuleCleaner;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Reads what sources find as the pipeline will, so that change is judged on the same text. */
public final class ContentReader implements AutoCloseable {
  private final DocumentReader reader = new DocumentReader();
  private final Duration timeLimit;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("judge"));

  public ContentReader(Duration timeLimit) {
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
    DocumentInfo given = upload.given();
    ReadDocument read =
        reader.read(given.id(), upload.content(), upload.contentType(), given.url());
    boolean clean = cleaner != TenantSettings.Cleaner.OFF && read.format().mayBeScraped();
    return new Content(upload, read, clean ? RuleCleaner.clean(read.markdown()) : read.markdown());
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
