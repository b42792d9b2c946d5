package dev.hopline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.DiskFailures;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** A buffered UTF-8 writer that throws only unchecked exceptions, for use inside callbacks. */
final class TextSink {
  private final Writer out;

  TextSink(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  void write(String text) {
    try {
      out.write(text);
    } catch (IOException e) {
      throw DiskFailures.explain("the export", e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw DiskFailures.explain("the export", e);
    }
  }
}
