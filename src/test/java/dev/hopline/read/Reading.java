package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.hopline.core.HoplineException;

/** Shortcuts for tests of the readers. */
final class Reading {
  private Reading() {}

  static ReadDocument read(String name, byte[] bytes) {
    return new DocumentReader().read(name, bytes, null);
  }

  static ReadDocument read(String name, String text) {
    return read(name, text.getBytes(UTF_8));
  }

  static String refusal(String name, byte[] bytes) {
    return catchThrowableOfType(HoplineException.class, () -> read(name, bytes)).detail();
  }
}
