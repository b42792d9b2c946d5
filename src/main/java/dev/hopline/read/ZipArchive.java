package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;

/** A ZIP file in memory, from which nothing is unpacked past a limit or written to disk. */
@Internal
public final class ZipArchive implements Closeable {
  /** The directory is held in memory, so its entries are counted before it is parsed. */
  public static final int MAX_DIRECTORY_ENTRIES = 100_000;

  private final ZipFile zip;

  private ZipArchive(ZipFile zip) {
    this.zip = zip;
  }

  public static ZipArchive open(byte[] bytes) throws IOException {
    int entries = 0;
    for (int at = 0; at + 3 < bytes.length; at++) {
      if (bytes[at] == 'P' && bytes[at + 1] == 'K' && bytes[at + 2] == 1 && bytes[at + 3] == 2) {
        entries++;
      }
    }
    ReadLimits.check(entries, MAX_DIRECTORY_ENTRIES, "entries");
    // Names that are not marked as UTF-8 are mostly in the code page of Western Windows.
    return new ZipArchive(ZipFile.builder().setByteArray(bytes).setCharset("IBM850").get());
  }

  public ZipFile file() {
    return zip;
  }

  public List<ZipArchiveEntry> entries() {
    return Collections.list(zip.getEntries());
  }

  public boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  boolean hasNameStarting(String prefix) {
    return entries().stream().anyMatch(entry -> entry.getName().startsWith(prefix));
  }

  public InputStream open(String name, int maxMegabytes) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException("The package lacks a part");
    }
    return open(entry, maxMegabytes);
  }

  /** Counts what comes out, because the size that an archive states may be false. */
  public InputStream open(ZipArchiveEntry entry, int maxMegabytes) throws IOException {
    checkSize(entry.getSize(), maxMegabytes);
    return new ProxyInputStream(zip.getInputStream(entry)) {
      private long total;

      @Override
      protected void afterRead(int count) {
        Threads.stopIfInterrupted();
        total += Math.max(0, count);
        checkSize(total, maxMegabytes);
      }
    };
  }

  public static void checkSize(long bytes, int maxMegabytes) {
    if (bytes > (long) maxMegabytes << 20) {
      throw HoplineException.unreadable(
          String.format(
              Locale.ROOT,
              "The file unpacks to more than the limit of %,d MB. Split it.",
              maxMegabytes));
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
