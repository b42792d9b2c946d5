package dev.hopline.read.text;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises UTF-16 and UTF-32 that have no byte-order mark. */
final class WideText {
  private static final int SAMPLE_BYTES = 4_096;
  private static final List<Charset> CHARSETS =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE").map(Charset::forName).toList();

  private WideText() {}

  static boolean isWide(Charset charset) {
    return charset.name().contains("UTF-16") || charset.name().contains("UTF-32");
  }

  /** The reading that is text and has the most ASCII, which nearly every document holds some of. */
  static @Nullable Charset charsetOf(byte[] bytes, @Nullable Charset declared) {
    byte[] sample = Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE_BYTES));
    long zeros = IntStream.range(0, sample.length).filter(at -> sample[at] == 0).count();
    if (zeros < 2) {
      boolean believable = declared != null && isWide(declared) && bytes.length % 2 == 0;
      return believable && Utf8.survey(bytes).strayBytes() > 0 ? declared : null;
    }
    Charset best = null;
    long mostAscii = sample.length / 100;
    for (Charset charset : CHARSETS) {
      String text = new String(sample, charset);
      long ascii = text.chars().filter(character -> character < 0x80).count();
      // The sample may end inside a character.
      boolean isText = text.codePoints().filter(WideText::isOdd).count() <= text.length() / 200;
      if (isText && ascii > mostAscii && hasWideSpaces(text, sample, ascii)) {
        best = charset;
        mostAscii = ascii;
      }
    }
    return best;
  }

  /** ASCII with a few zero bytes in it also decodes to valid Chinese, but its spaces are narrow. */
  private static boolean hasWideSpaces(String text, byte[] sample, long ascii) {
    long spaces = text.chars().filter(character -> character == ' ' || character == '\n').count();
    long spaceBytes =
        IntStream.range(0, sample.length)
            .filter(at -> sample[at] == ' ' || sample[at] == '\n')
            .count();
    return ascii * 2 > text.length() || (spaces > 0 && spaces * 5 > spaceBytes);
  }

  private static boolean isOdd(int character) {
    return character == 0xFFFD
        || TextDecoder.isBinary(character)
        || Character.getType(character) == Character.PRIVATE_USE;
  }
}
