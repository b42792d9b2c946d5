package dev.hopline.chunk;

import dev.hopline.core.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A leaf block of the markdown, such as a paragraph or a table row, with its section and location.
 *
 * @param breakScore the {@link BreakScore} before it
 * @param opened the sections in which it is the first block
 */
record Block(
    Content content,
    Section section,
    @Nullable Integer page,
    @Nullable Location location,
    int breakScore,
    List<Section> opened) {

  enum Kind {
    PROSE,
    CODE,
    TABLE_HEADER,
    TABLE_ROW,
    /** A heading with nothing under it, which no heading path would otherwise hold. */
    HEADING
  }

  /**
   * What a block says and how it is written.
   *
   * @param before what precedes any part of it, such as an opening fence
   * @param after what follows any part of it, such as a closing fence
   */
  record Content(Kind kind, RichText text, Margin margin, String before, String after) {
    static Content heading(Section section) {
      String marker = "#".repeat(section.level()) + " ";
      return new Content(Kind.HEADING, section.heading(), Margin.NONE, marker, "");
    }

    static Content prose(RichText text, Margin margin) {
      return new Content(Kind.PROSE, text, margin, "", "");
    }
  }

  /**
   * What lists and quotes put before a block's lines.
   *
   * @param tight whether it follows the block before it without a blank line
   */
  record Margin(String firstLine, String otherLines, boolean tight) {
    static final Margin NONE = new Margin("", "", false);
  }

  Kind kind() {
    return content.kind();
  }

  RichText text() {
    return content.text();
  }
}
