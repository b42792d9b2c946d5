package dev.hopline.model.onnx;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Threads;
import dev.hopline.model.onnx.ModelAddress.Repository;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import okhttp3.Response;
import okio.HashingSource;
import okio.Okio;

/**
 * A resumable download of one file. It is written to a {@code .part} file, which is renamed once it
 * is complete. A retry or a later start resumes from the end of that file.
 */
final class Download {
  private static final int TRIES_WITHOUT_PROGRESS = 3;
  private static final Duration PAUSE = Duration.ofMillis(300);
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int PARTIAL_CONTENT = 206;
  private static final int RANGE_NOT_SATISFIABLE = 416;

  private final Hub hub;
  private final Repository repository;
  private final String commit;
  private final Hub.Entry entry;
  private final Path target;
  private final Path part;

  Download(Hub hub, Repository repository, String commit, Hub.Entry entry, Path target) {
    this.hub = hub;
    this.repository = repository;
    this.commit = commit;
    this.entry = entry;
    this.target = target;
    this.part = target.resolveSibling(target.getFileName() + ".part");
  }

  /**
   * Throws an {@link IOException} only for a disk failure. A failure of the hub becomes a {@code
   * HoplineException}.
   */
  void run() throws IOException {
    Files.createDirectories(requireNonNull(target.getParent()));
    try (ProgressBar progress = ProgressBar.onStandardError(repository.id() + "/" + entry.name())) {
      fetchWithRetries(progress);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (entry.sha256() != null && !entry.sha256().equals(sha256())) {
      Files.delete(part);
      throw hub.failure(
          repository, entry.name() + " arrived damaged and was discarded. Start again to retry.");
    }
    Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private void fetchWithRetries(ProgressBar progress) {
    long most = received();
    int fruitless = 0;
    while (true) {
      try {
        fetchRest(progress);
        return;
      } catch (IOException e) {
        fruitless = received() > most ? 0 : fruitless + 1;
        most = Math.max(most, received());
        if (fruitless == TRIES_WITHOUT_PROGRESS) {
          throw hub.failure(
              repository,
              entry.name()
                  + " did not arrive ("
                  + e
                  + "). The next start goes on where this stopped.");
        }
        Threads.sleep(PAUSE.multipliedBy(fruitless));
      }
    }
  }

  private long received() {
    return part.toFile().length();
  }

  /** Failures to open or write the file are thrown unchecked, so that they are not retried. */
  private void fetchRest(ProgressBar progress) throws IOException {
    try (Response reply = hub.get(repository, commit, entry.name(), received())) {
      int status = reply.code();
      if (status == RANGE_NOT_SATISFIABLE) {
        Files.deleteIfExists(part);
      }
      if (status == RANGE_NOT_SATISFIABLE || status == 429 || status >= 500) {
        throw new IOException("status " + status);
      }
      if (!reply.isSuccessful()) {
        throw hub.refusal(repository, status);
      }
      // A server may ignore the range and send all of the file.
      long done = status == PARTIAL_CONTENT ? received() : 0;
      long length = reply.body().contentLength();
      save(reply.body().byteStream(), done, length < 0 ? 0 : done + length, progress);
    }
  }

  private void save(InputStream body, long from, long total, ProgressBar progress)
      throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long done = from;
    try (FileOutputStream file = open(from > 0)) {
      for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
        write(file, buffer, count);
        done += count;
        progress.show(done, total);
      }
      file.getFD().sync();
    }
  }

  private FileOutputStream open(boolean append) {
    try {
      return new FileOutputStream(part.toFile(), append);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(FileOutputStream file, byte[] buffer, int count) {
    try {
      file.write(buffer, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String sha256() throws IOException {
    try (HashingSource hashing = HashingSource.sha256(Okio.source(part))) {
      Okio.buffer(hashing).readAll(Okio.blackhole());
      return hashing.hash().hex();
    }
  }
}
