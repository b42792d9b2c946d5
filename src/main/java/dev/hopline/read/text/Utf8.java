package dev.hopline.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Counts of the valid and invalid UTF-8 in some bytes.
 *
 * @param characters the valid characters beyond ASCII
 * @param strayBytes the bytes that belong to no character
 */
record Utf8(int characters, int strayBytes) {
  static Utf8 survey(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8_192);
    int characters = 0;
    int strayBytes = 0;
    while (in.hasRemaining()) {
      CoderResult result = decoder.decode(in, out.clear(), true);
      for (int at = 0; at < out.position(); at++) {
        characters += out.get(at) >= 0x80 ? 1 : 0;
      }
      if (result.isError()) {
        strayBytes++;
        in.get();
      }
    }
    return new Utf8(characters, strayBytes);
  }

  /** Decodes UTF-8 to which an editor has added text in windows-1252. */
  static String decodeMixed(byte[] bytes, int start) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, Charsets.WINDOWS_1252));
    }
    return out.flip().toString();
  }
}
