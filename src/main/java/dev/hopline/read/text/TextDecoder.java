package dev.hopline.read.text;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes bytes to clean text, and refuses what is not text. */
@Internal
public final class TextDecoder {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char ESCAPE = 0x1B;
  private static final Pattern VISIBLE = Pattern.compile("[^\\s\\p{Z}\\p{Cf}]");

  /** Text copied from a terminal has these. */
  private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[\\d;]{0,30}[mK]");

  /** Clean text, with what was guessed or repaired on the way to it. */
  public record Decoded(String text, List<String> warnings) {}

  private TextDecoder() {}

  /** The charsets are those of {@link Encoding#of}. */
  public static Decoded decode(byte[] bytes, @Nullable String declared, @Nullable String ownLabel) {
    Encoding encoding = Encoding.of(bytes, declared, ownLabel);
    String written = encoding.text(bytes);
    if (looksBinary(written, 10)) {
      throw binary();
    }
    List<String> warnings = new ArrayList<>(encoding.warnings());
    String repaired = DoubleEncoding.repair(written);
    if (!repaired.equals(written)) {
      warnings.add("The text had been encoded as UTF-8 twice, and was repaired.");
    }
    String text = clean(repaired);
    if (!VISIBLE.matcher(text).find()) {
      throw HoplineException.unreadable(
          "The document is empty but for whitespace. Send a file that holds text.");
    }
    return new Decoded(text, warnings);
  }

  /**
   * The text in NFC with LF line ends, without terminal colours, control characters and lone
   * surrogates.
   */
  public static String clean(String written) {
    String text =
        written.indexOf(ESCAPE) < 0 ? written : COLOUR_CODE.matcher(written).replaceAll("");
    StringBuilder clean = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      // Converting line ends twice leaves CR CR LF.
      if (character == '\r' && (text.startsWith("\n", at) || text.startsWith("\r\n", at))) {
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

  /** Whether more than one character in {@code oneIn} is a control character. */
  static boolean looksBinary(String text, int oneIn) {
    return text.chars().filter(TextDecoder::isBinary).count() * oneIn > text.length();
  }

  /**
   * Control characters other than whitespace, the DOS end mark and the escape that colours logs.
   */
  static boolean isBinary(int character) {
    return character < ' '
        && (character < '\t' || character > '\r')
        && character != 0x1A
        && character != 0x1B;
  }

  static HoplineException binary() {
    return HoplineException.unreadable(
        "The document is binary, not text. Send it in one of the formats that docs/formats.md lists.");
  }
}
