package dev.hopline.http.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.ContentType;
import dev.hopline.read.text.Encoding;
import org.jspecify.annotations.Nullable;

/** JSON bodies in other encodings than UTF-8, as Windows tools send them. */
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

  /** For requests whose reply has no warnings, so that a guess could not be reported. */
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
