package dev.hopline.client;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file to be stored, in any format that the server reads.
 *
 * @param id the document's id; its extension helps to tell the format
 * @param contentType may name the charset of a text file
 */
public record NewFile(String id, byte[] content, String contentType) {
  /** A file whose format and charset the server finds out. */
  public static NewFile of(String id, byte[] content) {
    return new NewFile(id, content, "application/octet-stream");
  }

  /** Reads the file now. */
  public static NewFile of(String id, Path file) {
    try {
      return of(id, Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }
}
