package dev.hopline.read.pdf;

import com.ibm.icu.text.Bidi;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Normalizes extracted text for its writing system: ligatures, shaped letters and right-to-left
 * order.
 */
final class Scripts {
  /** Ligatures, the shaped forms of Arabic letters, and radicals that stand in for ideographs. */
  private static final Pattern PRESENTATION_FORM =
      Pattern.compile("[\\uFB00-\\uFDFF\\uFE70-\\uFEFC\\u2F00-\\u2FD5]");

  /** Where symbol fonts keep their bullets. */
  private static final Pattern PRIVATE_BULLET =
      Pattern.compile("[\\uF06C\\uF06E\\uF076\\uF0A7\\uF0B7\\uF0D8\\uF0FC]");

  /** Word draws the space after a Latin word on its wrong side. */
  private static final Pattern LOST_SPACE =
      Pattern.compile("(?<=[A-Za-z])(?=[\\u05D0-\\u05EA\\u0621-\\u064A])");

  private Scripts() {}

  /** A glyph's letters, from left to right. */
  static String ofGlyph(String glyph) {
    if (glyph.length() == 1 && glyph.charAt(0) < 0x7F) {
      return glyph.charAt(0) < ' ' ? " " : glyph;
    }
    if (PRIVATE_BULLET.matcher(glyph).matches()) {
      return "•";
    }
    String letters =
        PRESENTATION_FORM.matcher(glyph).find()
            ? Normalizer.normalize(glyph, Normalizer.Form.NFKC)
            : glyph.replace('\u00A0', ' ');
    return rightToLeft(letters) > 0 ? new StringBuilder(letters).reverse().toString() : letters;
  }

  /** A line in the order in which it is read. */
  static String inReadingOrder(String line) {
    if (rightToLeft(line) == 0) {
      return line;
    }
    Bidi bidi = new Bidi();
    bidi.setReorderingMode(Bidi.REORDER_INVERSE_LIKE_DIRECT);
    bidi.setPara(line, isRightToLeft(line) ? Bidi.RTL : Bidi.LTR, null);
    return LOST_SPACE.matcher(bidi.writeReordered(Bidi.DO_MIRRORING)).replaceAll(" ");
  }

  static boolean isRightToLeft(String text) {
    return rightToLeft(text) * 2 > text.codePoints().filter(Character::isLetter).count();
  }

  private static long rightToLeft(String text) {
    return text.codePoints()
        .map(Character::getDirectionality)
        .filter(
            direction ->
                direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                    || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC)
        .count();
  }
}
