package dev.hopline.read.pdf;

import dev.hopline.core.Texts;
import dev.hopline.read.write.Escapes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Glyphs that follow each other closely on one baseline.
 *
 * @param text from left to right, whichever way it is read
 * @param size of the font that most of it is set in
 * @param table present if the run only holds the place of a ruled table in the reading order
 */
record Run(
    String text,
    float left,
    float right,
    float baseline,
    float size,
    Face face,
    PageBlock.@Nullable Table table) {
  Run(String text, float left, float right, float baseline, float size, Face face) {
    this(text, left, right, baseline, size, face, null);
  }

  /** A font by its name, which is empty where several are mixed. */
  record Face(String font, boolean bold) {}

  /** Joins runs of one line that are given from left to right. */
  static Run join(List<Run> runs) {
    StringBuilder text = new StringBuilder();
    Run main = runs.get(0);
    Run previous = null;
    float right = main.right();
    for (Run run : runs) {
      text.append(previous != null && previous.isSpacedFrom(run) ? " " : "").append(run.text());
      main = run.outweighs(main) ? run : main;
      right = Math.max(right, run.right());
      previous = run;
    }
    return new Run(
        Escapes.oneLine(text.toString()),
        runs.get(0).left(),
        right,
        main.baseline(),
        main.size(),
        faceOf(runs));
  }

  static Face faceOf(List<Run> runs) {
    List<Face> faces = runs.stream().filter(Run::hasLetters).map(Run::face).distinct().toList();
    return faces.size() == 1
        ? faces.get(0)
        : new Face("", !faces.isEmpty() && faces.stream().allMatch(Face::bold));
  }

  private boolean outweighs(Run other) {
    return text.length() > other.text.length()
        || (text.length() == other.text.length() && hasLetters() && !other.hasLetters());
  }

  private boolean isSpacedFrom(Run next) {
    boolean unspacedScript =
        Texts.needsNoSpace(text.codePointBefore(text.length()))
            && Texts.needsNoSpace(next.text.codePointAt(0));
    return next.left - right > Math.min(size, next.size) * (unspacedScript ? 0.6 : 0.14);
  }

  boolean hasLetters() {
    return text.codePoints().anyMatch(Character::isLetter);
  }

  float centre() {
    return (left + right) / 2;
  }

  float width() {
    return right - left;
  }
}
