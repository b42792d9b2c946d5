package dev.hopline.read.pdf;

import java.util.List;

/** A paragraph or a table of a page. */
sealed interface PageBlock {
  /** Lines that read on from each other, in one size. */
  record Paragraph(List<String> lines, float size, Run.Face face) implements PageBlock {}

  /** Rows of cells, as inline markdown. */
  record Table(List<List<String>> rows) implements PageBlock {}
}
