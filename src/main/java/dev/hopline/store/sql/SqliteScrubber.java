package dev.hopline.store.sql;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Zeroes the unused space in the pages of an SQLite file that is in use.
 *
 * <p>SQLite zeroes a row that it deletes, but when it moves rows between pages it leaves copies
 * behind. Its own remedy, VACUUM, blocks all writers until the whole file is rewritten. This class
 * goes through the file in slices instead. For each slice it holds the only writing connection, and
 * has the write-ahead log copied into the file, so nothing else writes there. It changes only bytes
 * that the file format marks as unused, which no reader looks at, so a crash leaves a valid file.
 */
@Internal
public final class SqliteScrubber implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SqliteScrubber.class);
  private static final int PAGES_A_SLICE = 2_048;
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration PAUSE = Duration.ofMillis(20);

  /** SQLite keeps this place for its locks, and Windows refuses to read it. */
  private static final long LOCK_BYTE = 1L << 30;

  private final Path path;
  private final Jdbi writer;

  /**
   * Stays open until the database closes, because closing it would drop the process's file locks.
   */
  private @Nullable RandomAccessFile file;

  private long pagesInFile;

  public SqliteScrubber(Path path, Jdbi writer) {
    this.path = path;
    this.writer = writer;
  }

  /**
   * Scrubs the file, and returns false if a long read or an error prevented that. It can be run
   * again at any time.
   */
  public synchronized boolean run() {
    try {
      if (file == null) {
        file = new RandomAccessFile(path.toFile(), "rw");
      }
      long changes = totalChanges();
      // A write during a pass can swap two pages, and so move an unscrubbed one into the part
      // already done.
      return pass(file)
          && (changes == totalChanges() || pass(file))
          && afterCheckpoint("truncate", sql -> {});
    } catch (IOException | UncheckedIOException | JdbiException e) {
      LOG.warn("The database file could not be scrubbed: {}", e.toString());
      return false;
    }
  }

  private long totalChanges() {
    return writer.withHandle(sql -> number(sql, "select total_changes()"));
  }

  private boolean pass(RandomAccessFile open) throws IOException {
    // The first page holds only the schema.
    long next = 1;
    do {
      long first = next;
      if (!afterCheckpoint("passive", sql -> scrubSlice(sql, open, first))) {
        return false;
      }
      open.getFD().sync();
      next += PAGES_A_SLICE;
    } while (next < pagesInFile);
    return true;
  }

  private void scrubSlice(Handle sql, RandomAccessFile open, long first) {
    pagesInFile = number(sql, "pragma page_count");
    byte[] page = new byte[(int) number(sql, "pragma page_size")];
    try {
      if (pagesInFile >= SqlitePages.MAX_PAGES) {
        throw new IOException("The file is too large; stop the server and run VACUUM on it");
      }
      for (long index = first; index < Math.min(pagesInFile, first + PAGES_A_SLICE); index++) {
        long offset = index * page.length;
        if (offset != LOCK_BYTE && offset < open.length()) {
          open.seek(offset);
          open.readFully(page);
          if (SqlitePages.zeroUnusedSpace(page)) {
            open.seek(offset);
            open.write(page);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      // The writer would otherwise write its cached pages back with their old contents.
      sql.execute("pragma shrink_memory");
    }
  }

  /**
   * Does the work once the whole log is in the file. Between tries, other writers get their turn.
   */
  private boolean afterCheckpoint(String mode, Consumer<Handle> work) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (Instant.now().isBefore(deadline)) {
      Threads.stopIfInterrupted();
      try (Handle sql = writer.open()) {
        if (checkpoint(sql, mode)) {
          work.accept(sql);
          return true;
        }
      }
      Threads.sleep(PAUSE);
    }
    return false;
  }

  private static boolean checkpoint(Handle sql, String mode) {
    number(sql, "pragma busy_timeout = " + PAUSE.toMillis());
    try {
      return sql.select("pragma wal_checkpoint(" + mode + ")")
          .map((row, context) -> row.getInt(1) == 0 && row.getLong(2) == row.getLong(3))
          .one();
    } finally {
      number(sql, "pragma busy_timeout = " + Connections.SQLITE_BUSY_MILLIS);
    }
  }

  private static long number(Handle sql, String query) {
    return sql.select(query).mapTo(Long.class).one();
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      LOG.warn("Cannot close {}: {}", path, e.toString());
    }
  }
}
