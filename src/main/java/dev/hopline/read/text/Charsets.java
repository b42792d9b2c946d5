package dev.hopline.read.text;

import dev.hopline.core.HoplineException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Charsets by the labels that files carry. */
final class Charsets {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Files with the narrower label routinely hold characters of the wider charset. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "US-ASCII", "windows-1252",
          "ISO-8859-1", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "Shift_JIS", "windows-31j",
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "EUC-KR", "x-windows-949",
          "Big5", "x-windows-950");

  /** Labels that Java does not know, or takes for IBM's variants. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "ansi", "windows-1252",
          "latin-1", "windows-1252",
          "cp932", "windows-31j",
          "cp949", "x-windows-949",
          "ks_c_5601-1987", "x-windows-949",
          "macintosh", "x-MacRoman",
          "utf-8-sig", "UTF-8",
          "utf8mb4", "UTF-8");

  private Charsets() {}

  static @Nullable Charset find(@Nullable String label) {
    if (label == null) {
      return null;
    }
    try {
      String name =
          Charset.forName(ALIASES.getOrDefault(label.toLowerCase(Locale.ROOT), label)).name();
      return Charset.forName(SUPERSETS.getOrDefault(name, name));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  static Charset required(String label) {
    Charset charset = find(label);
    if (charset == null) {
      throw HoplineException.unreadable(
          "The charset \""
              + label
              + "\" is not known. Name one such as windows-1252 or Shift_JIS, or use UTF-8.");
    }
    return charset;
  }

  static boolean isMultiByte(Charset charset) {
    return !charset.canEncode() || charset.newEncoder().maxBytesPerChar() > 1;
  }

  /** Whether every byte means something in the charset. */
  static boolean fits(Charset charset, byte[] bytes) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8_192);
    CoderResult result = decoder.decode(in, out, true);
    while (result.isOverflow()) {
      result = decoder.decode(in, out.clear(), true);
    }
    return !result.isError();
  }
}
