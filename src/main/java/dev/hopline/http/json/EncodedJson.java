package dev.hopline.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.ContentType;
import dev.hopline.read.text.Encoding;
import org.jspecify.annotations.Nullable;

/** Decodes JSON bodies that may not be UTF-8, as Windows tools send them. */
@Internal
public final class EncodedJson {
  private EncodedJson() {}

  public static Encoding encodingOf(byte[] body, @Nullable String contentType) {
    try {
      return Encoding.of(body, ContentType.parse(contentType).charset(), null);
    } catch (HoplineException e) {
      throw HoplineException.invalid("The body is not valid JSON. " + e.detail());
    }
  }

  /**
   * Converts a body to UTF-8. It refuses one whose encoding would have to be guessed, since the
   * reply to these requests could not warn of the guess.
   */
  public static byte[] toUtf8(byte[] body, @Nullable String contentType) {
    Encoding encoding = encodingOf(body, contentType);
    if (encoding.guessed()) {
      throw HoplineException.invalid(
          "The body is not valid UTF-8. Send it as UTF-8, or name its encoding, as in"
              + " \"Content-Type: application/json; charset=windows-1252\".");
    }
    return encoding.text(body).getBytes(UTF_8);
  }
}
