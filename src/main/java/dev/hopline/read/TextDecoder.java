package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes bytes to clean text, and refuses what is not text. */
final class TextDecoder {
  private static final int SAMPLE_BYTES = 4_096;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern VISIBLE = Pattern.compile("[^\\s\\p{Z}\\p{Cf}]");

  private TextDecoder() {}

  /** A byte order mark outranks the declared charset; with neither, UTF-8 is assumed. */
  static String decode(byte[] bytes, @Nullable String declaredCharset) {
    Charset charset = charsetOf(bytes, declaredCharset);
    String decoded;
    try {
      decoded = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw holdsControlBytes(bytes) ? binary() : undecodable(charset);
    }
    if (decoded.chars().filter(TextDecoder::isBinary).count() * 10 > decoded.length()) {
      throw binary();
    }
    String text = clean(decoded);
    if (!VISIBLE.matcher(text).find()) {
      throw HoplineException.unreadable(
          "The document is empty but for whitespace. Send a file that holds text.");
    }
    return text;
  }

  /** The text in NFC with LF line ends, without control characters and lone surrogates. */
  static String clean(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      if (character == '\r' && text.startsWith("\n", at)) {
        continue;
      }
      if (character == '\r' || character == '\f' || character == 0x0B || character == 0x85) {
        clean.append('\n');
      } else if (isKept(character)) {
        clean.appendCodePoint(character);
      }
    }
    return Normalizer.normalize(clean, Normalizer.Form.NFC);
  }

  private static boolean isKept(int character) {
    if (Character.isISOControl(character)) {
      return character == '\n' || character == '\t';
    }
    return character != BYTE_ORDER_MARK && Character.getType(character) != Character.SURROGATE;
  }

  private static Charset charsetOf(byte[] bytes, @Nullable String declared) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    if (declared != null) {
      return named(declared);
    }
    if (isLatinUtf16(bytes, 1)) {
      return UTF_16LE;
    }
    return isLatinUtf16(bytes, 0) ? UTF_16BE : UTF_8;
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw HoplineException.unreadable(
          "The charset \"" + name + "\" is not known. Send the document as UTF-8.");
    }
  }

  /** Whether nearly every pair of bytes is a zero at {@code zeroAt} beside printable ASCII. */
  private static boolean isLatinUtf16(byte[] bytes, int zeroAt) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int latin = 0;
    for (int pair = 0; pair < pairs; pair++) {
      byte other = bytes[2 * pair + 1 - zeroAt];
      if (bytes[2 * pair + zeroAt] == 0 && other > 0 && !isBinary(other)) {
        latin++;
      }
    }
    return pairs > 1 && latin * 10 >= pairs * 8;
  }

  private static boolean startsWith(byte[] bytes, int... start) {
    return bytes.length >= start.length
        && IntStream.range(0, start.length).allMatch(i -> (bytes[i] & 0xFF) == start[i]);
  }

  private static boolean holdsControlBytes(byte[] bytes) {
    return IntStream.range(0, Math.min(bytes.length, SAMPLE_BYTES))
        .anyMatch(i -> isBinary(bytes[i] & 0xFF));
  }

  /** Control characters other than whitespace and the escape that colours logs. */
  private static boolean isBinary(int character) {
    return character < ' ' && (character < '\t' || character > '\r') && character != 0x1B;
  }

  private static HoplineException binary() {
    return HoplineException.unreadable(
        "The document is binary, not text. Send markdown or plain text.");
  }

  private static HoplineException undecodable(Charset charset) {
    return HoplineException.unreadable(
        "The document is not valid "
            + charset.name()
            + ". Save it as UTF-8, or name its encoding, as in"
            + " \"Content-Type: text/plain; charset=windows-1252\".");
  }
}
