package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;

/**
 * Guards against decompression bombs: unpacks a PDF's streams once under a size limit, because
 * PDFBox itself has none.
 */
final class UnpackedSize {
  private static final int MAX_STREAM_MEGABYTES = 64;
  private static final int MAX_MEGABYTES = 1_024;
  private static final Set<COSName> PACKINGS =
      Set.of(
          COSName.FLATE_DECODE,
          COSName.FLATE_DECODE_ABBREVIATION,
          COSName.LZW_DECODE,
          COSName.RUN_LENGTH_DECODE,
          COSName.ASCII85_DECODE,
          COSName.ASCII_HEX_DECODE);

  private long total;

  private UnpackedSize() {}

  /** Images and attachments do not count, since they are never unpacked. */
  static void check(COSDocument document) {
    UnpackedSize size = new UnpackedSize();
    for (COSObjectKey key : List.copyOf(document.getXrefTable().keySet())) {
      Threads.stopIfInterrupted();
      if (document.getObjectFromPool(key).getObject() instanceof COSStream stream
          && !COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))
          && !COSName.EMBEDDED_FILE.equals(stream.getCOSName(COSName.TYPE))) {
        size.add(stream);
      }
    }
  }

  private void add(COSStream stream) {
    COSBase filters = stream.getFilters();
    List<? extends COSBase> names =
        filters instanceof COSArray several
            ? several.toList()
            : Stream.ofNullable(filters).toList();
    try (InputStream packed = stream.createRawInputStream()) {
      InputStream next = packed;
      for (int at = 0;
          at < names.size() && names.get(at) instanceof COSName name && PACKINGS.contains(name);
          at++) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        OutputStream target = at + 1 < names.size() ? kept : OutputStream.nullOutputStream();
        FilterFactory.INSTANCE.getFilter(name).decode(next, new Counter(target), stream, at);
        next = new ByteArrayInputStream(kept.toByteArray());
      }
    } catch (IOException damaged) {
      // The pages that do not need this stream can still be read.
    }
  }

  private final class Counter extends FilterOutputStream {
    private long count;

    Counter(OutputStream target) {
      super(target);
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Threads.stopIfInterrupted();
      count += length;
      total += length;
      PdfReader.checkLimit("MB in one stream when unpacked", count >> 20, MAX_STREAM_MEGABYTES);
      PdfReader.checkLimit("MB when unpacked", total >> 20, MAX_MEGABYTES);
      out.write(bytes, offset, length);
    }
  }
}
