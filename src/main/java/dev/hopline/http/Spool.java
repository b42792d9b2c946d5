package dev.hopline.http;

import dev.hopline.core.DiskFailures;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.MemoryBudget;
import dev.hopline.core.Problem;
import dev.hopline.http.transport.RequestBodies;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Buffers large request and reply bodies in temporary files, and limits the heap used to parse
 * uploads.
 *
 * <p>A large upload is read into memory only once it has arrived whole and fits a budget of a
 * quarter of the heap. So a slow sender holds a thread, but none of that budget. Small bodies skip
 * the file. The files are not durable; an upload is safe only once its job is stored. Safe to share
 * between threads.
 */
@Internal
public final class Spool {
  /** An upload is in memory about this many times over while it is parsed and stored. */
  private static final int COPIES = 4;

  private static final int SMALL_BYTES = 256 << 10;

  private final Path folder;
  private final MemoryBudget memory = new MemoryBudget(0.25);

  /** Reads a body that has arrived whole. */
  @FunctionalInterface
  interface Reader<S, T> {
    T read(S body) throws IOException;
  }

  public Spool(Path folder) {
    this.folder = folder;
  }

  <T> T receive(Context context, String what, int limit, Reader<InputStream, T> reader) {
    long length = context.req().getContentLengthLong();
    try {
      if (length >= 0 && length <= SMALL_BYTES) {
        return reader.read(new ByteArrayInputStream(RequestBodies.read(context, limit)));
      }
      Path file = Files.createTempFile(folder, "upload", null);
      try {
        try (OutputStream target = Files.newOutputStream(file)) {
          RequestBodies.copy(context, target, what, limit);
        }
        try (InputStream body = new FileInputStream(file.toFile())) {
          return withMemoryFor(Files.size(file), body, reader);
        }
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw DiskFailures.explain("the upload", e);
    }
  }

  /**
   * Writes a reply to a temporary file, so that a slow client holds no transaction open. Closing
   * the stream deletes the file.
   */
  InputStream buffer(Consumer<OutputStream> writer) {
    try {
      Path file = Files.createTempFile(folder, "reply", null);
      try (OutputStream target = new BufferedOutputStream(Files.newOutputStream(file))) {
        writer.accept(target);
      } catch (IOException | RuntimeException e) {
        Files.delete(file);
        throw e;
      }
      return Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException | UncheckedIOException e) {
      throw DiskFailures.explain("the reply", e);
    }
  }

  <T> T receiveParts(Context context, Reader<Collection<Part>, T> reader) {
    RequestBodies.checkHeaders(context, "request", Limits.REQUEST_BYTES);
    Collection<Part> parts = parts(context);
    try {
      try {
        return withMemoryFor(parts.stream().mapToLong(Part::getSize).sum(), parts, reader);
      } finally {
        for (Part part : parts) {
          part.delete();
        }
      }
    } catch (IOException e) {
      throw DiskFailures.explain("the upload", e);
    }
  }

  private Collection<Part> parts(Context context) {
    context
        .req()
        .setAttribute(
            "org.eclipse.jetty.multipartConfig",
            new MultipartConfigElement(
                folder.toString(), Limits.FILE_BYTES, Limits.REQUEST_BYTES, 16 << 10));
    try {
      return context.req().getParts();
    } catch (IOException | ServletException | RuntimeException e) {
      // Jetty drops the connection, and a client that is not told would lose its next request.
      context.header("Connection", "close");
      throw explainMultipart(e);
    }
  }

  /** Jetty's exceptions show only in their message which limit was exceeded. */
  private static RuntimeException explainMultipart(Exception failure) {
    if (DiskFailures.isFull(failure)) {
      return DiskFailures.explain("the upload", failure);
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
      if (message.contains("max file size")) {
        return RequestBodies.tooLarge("file", Limits.FILE_BYTES);
      }
      if (message.contains("max length")) {
        return RequestBodies.tooLarge("request", Limits.REQUEST_BYTES);
      }
      if (message.contains("too many")) {
        return new HoplineException(
            Problem.LIMIT_EXCEEDED, "The request has more files than the limit of 1,000.");
      }
    }
    return HoplineException.invalid("The body is not valid multipart/form-data.");
  }

  private <S, T> T withMemoryFor(long bytes, S body, Reader<S, T> reader) throws IOException {
    try (MemoryBudget.Reservation unused = memory.reserve(COPIES * bytes)) {
      return reader.read(body);
    }
  }
}
