package dev.hopline.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Internal;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How some bytes are to be decoded.
 *
 * @param start where the text begins, past any byte-order mark
 * @param guessed whether nothing marked or declared it
 */
@Internal
public record Encoding(Charset charset, int start, boolean guessed) {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final String ISO_2022_JP_SHIFT = "\u001B$B";
  private static final int SAMPLE_BYTES = 4_096;

  /** Fewer characters than this in another multi-byte charset can be valid UTF-8 by chance. */
  private static final int CONVINCING_CHARACTERS = 8;

  /**
   * A byte-order mark counts most. Valid UTF-8 comes next, because files are converted to it more
   * often than their labels are. Then come the caller's charset and the one that the document
   * names, if the bytes fit them, and last a guess.
   *
   * @throws HoplineException if the bytes are not text, or the caller's charset is unknown
   */
  public static Encoding of(byte[] bytes, @Nullable String declared, @Nullable String ownLabel) {
    Encoding marked = marked(bytes);
    if (marked != null) {
      return marked;
    }
    Charset named = declared == null ? null : Charsets.required(declared);
    Charset wide = WideText.charsetOf(bytes, named);
    if (wide != null) {
      return new Encoding(wide, 0, false);
    }
    String sample = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), ISO_8859_1);
    List<Charset> labels =
        Stream.of(named, Charsets.find(ownLabel))
            .filter(label -> label != null && !WideText.isWide(label))
            .toList();
    Utf8 utf8 = Utf8.survey(bytes);
    if (utf8.strayBytes() == 0) {
      return new Encoding(ofValidUtf8(bytes, sample, utf8, labels), 0, false);
    }
    if (TextDecoder.looksBinary(sample, 100)) {
      throw TextDecoder.binary();
    }
    boolean nearlyUtf8 = utf8.characters() >= 2 * utf8.strayBytes();
    for (Charset label : labels) {
      if ((!nearlyUtf8 || Charsets.isMultiByte(label)) && Charsets.fits(label, bytes)) {
        return new Encoding(label, 0, false);
      }
    }
    return new Encoding(CharsetGuesser.guess(bytes, nearlyUtf8), 0, true);
  }

  /** Fails unless the label names a charset. */
  public static void checkKnown(String label) {
    Charsets.required(label);
  }

  private static Charset ofValidUtf8(byte[] bytes, String sample, Utf8 utf8, List<Charset> labels) {
    if (utf8.characters() == 0 && sample.contains(ISO_2022_JP_SHIFT)) {
      return Charset.forName("ISO-2022-JP");
    }
    if (utf8.characters() >= CONVINCING_CHARACTERS) {
      return UTF_8;
    }
    return labels.stream()
        .limit(1)
        .filter(label -> Charsets.isMultiByte(label) && Charsets.fits(label, bytes))
        .filter(label -> utf8.characters() == 0 || CharsetGuesser.isEverydayText(bytes, label))
        .findFirst()
        .orElse(UTF_8);
  }

  private static @Nullable Encoding marked(byte[] bytes) {
    for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
      byte[] mark = "\uFEFF".getBytes(charset);
      int start = 0;
      while (start + mark.length <= bytes.length
          && Arrays.equals(bytes, start, start + mark.length, mark, 0, mark.length)) {
        start += mark.length;
      }
      if (start > 0) {
        boolean mixed = charset.equals(UTF_8) && Utf8.survey(bytes).strayBytes() > 0;
        return new Encoding(charset, start, mixed);
      }
    }
    return null;
  }

  /** The characters exactly as they are written. */
  public String text(byte[] bytes) {
    return isMixed()
        ? Utf8.decodeMixed(bytes, start)
        : new String(bytes, start, bytes.length - start, charset);
  }

  /** Like {@link #text}, without a second copy in memory. */
  public Reader reader(byte[] bytes) {
    return isMixed()
        ? new StringReader(text(bytes))
        : new InputStreamReader(
            new ByteArrayInputStream(bytes, start, bytes.length - start), charset);
  }

  private boolean isMixed() {
    return guessed && charset.equals(UTF_8);
  }

  /** What the user should know about a guess. */
  public List<String> warnings() {
    return guessed ? List.of(warningOfGuess(charset.name())) : List.of();
  }

  public static String warningOfGuess(String charset) {
    if (charset.equalsIgnoreCase(UTF_8.name())) {
      return "The text is UTF-8 with some bytes that are not; as a guess, those were read as"
          + " windows-1252. Check the text, or save it again as UTF-8.";
    }
    return "The text is not UTF-8, and its encoding was guessed to be "
        + charset
        + ". If it reads wrongly, name the encoding with a charset in Content-Type, or with"
        + " --charset.";
  }
}
