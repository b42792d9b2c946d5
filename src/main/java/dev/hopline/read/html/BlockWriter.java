package dev.hopline.read.html;

import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;

/** Writes a tree of {@link MeasuredElement}s as markdown blocks. */
final class BlockWriter {
  /** Lists and quotes nested deeper are written flat. */
  private static final int MAX_NESTING = 8;

  private final Blocks blocks = new Blocks();
  private final int nesting;
  private InlineWriter line = new InlineWriter();

  private BlockWriter(int nesting) {
    this.nesting = nesting;
  }

  static String write(MeasuredElement box) {
    BlockWriter writer = new BlockWriter(0);
    writer.add(box);
    return writer.finish();
  }

  private String nested(MeasuredElement box) {
    BlockWriter writer = new BlockWriter(nesting + 1);
    writer.children(box);
    return writer.finish();
  }

  private String finish() {
    endParagraph();
    return blocks.toString();
  }

  private void children(MeasuredElement box) {
    box.forEachNode(text -> line.text(text), this::add);
  }

  private void add(MeasuredElement box) {
    if (!box.block) {
      line.add(box);
      return;
    }
    endParagraph();
    if (box.isStruck()) {
      line.add(box);
      endParagraph();
    } else if (box.headingLevel() > 0) {
      heading(box);
    } else if (box.is("pre")) {
      blocks.add(CodeBlocks.write(box));
    } else if (box.is("table") && Tables.holdsData(box)) {
      box.kept().stream().filter(child -> child.is("caption")).forEach(this::add);
      blocks.add(Tables.write(box));
    } else if (box.is("ul", "ol", "menu", "dir") && nesting < MAX_NESTING) {
      list(box);
    } else if (box.is("dl") && Definitions.areFields(box)) {
      Definitions.asFields(box).forEach(blocks::add);
    } else if (box.is("blockquote") && nesting < MAX_NESTING) {
      blocks.addQuote(nested(box));
    } else {
      children(box);
      endParagraph();
    }
  }

  private void heading(MeasuredElement box) {
    String text = InlineWriter.ofHeading(box);
    blocks.add(text.isEmpty() ? "" : Escapes.heading(box.headingLevel(), text));
  }

  private void list(MeasuredElement list) {
    String start = list.element.attr("start");
    int[] number = {start.matches("\\d{1,6}") ? Integer.parseInt(start) : 1};
    // Only a list that starts at 1 may interrupt a paragraph.
    if (list.parent != null && list.parent.is("li") && number[0] == 1) {
      blocks.expectItem();
    }
    list.forEachNode(
        text -> line.text(text),
        child -> {
          if (child.is("li") && !child.isStruck()) {
            endParagraph();
            blocks.addItem(list.is("ol") ? number[0]++ + ". " : "- ", nested(child));
          } else {
            add(child);
          }
        });
    endParagraph();
  }

  private void endParagraph() {
    line.paragraphs().forEach(blocks::add);
    line = new InlineWriter();
  }
}
