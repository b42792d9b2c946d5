package dev.hopline.http.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Strict decoding of URL parts: two different ids must never decode to the same text. */
@Internal
public final class PercentEncoding {
  private PercentEncoding() {}

  /** Leaves "+" as it is, as paths do. */
  public static String decode(String what, String encoded) {
    try {
      String escaped = encoded.replace("+", "%2B");
      String asBytes = new String(escaped.getBytes(UTF_8), StandardCharsets.ISO_8859_1);
      byte[] bytes =
          URLDecoder.decode(asBytes, StandardCharsets.ISO_8859_1)
              .getBytes(StandardCharsets.ISO_8859_1);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (IllegalArgumentException | CharacterCodingException e) {
      throw HoplineException.invalid(
          what + " is not percent-encoded UTF-8. Write \"%\" as \"%25\".");
    }
  }
}
