package dev.hopline.read.write;

import dev.hopline.core.Internal;
import java.util.stream.Collectors;

/** Markdown under construction: blocks with blank lines between them, but none between items. */
@Internal
public final class Blocks {
  private final StringBuilder markdown = new StringBuilder();
  private boolean afterItem;

  /** Adds a block, unless it is empty. */
  public void add(String block) {
    append(block, "\n\n");
    afterItem &= block.isEmpty();
  }

  /** Adds a list item, whose marker brings its own indentation. */
  public void addItem(String marker, String content) {
    if (!content.isEmpty()) {
      append(indented(marker, " ".repeat(marker.length()), content), afterItem ? "\n" : "\n\n");
      afterItem = true;
    }
  }

  /** Lets the next item follow without a blank line, as a nested list follows its parent's text. */
  public void expectItem() {
    afterItem = true;
  }

  public void addQuote(String content) {
    add(content.isEmpty() ? "" : indented("> ", "> ", content));
  }

  private void append(String block, String separator) {
    if (!block.isEmpty()) {
      markdown.append(markdown.isEmpty() ? "" : separator).append(block);
    }
  }

  private static String indented(String first, String margin, String content) {
    return first
        + content
            .lines()
            .map(line -> line.isEmpty() ? margin.strip() : margin + line)
            .collect(Collectors.joining("\n"))
            .substring(margin.length());
  }

  public int length() {
    return markdown.length();
  }

  public boolean isEmpty() {
    return markdown.isEmpty();
  }

  @Override
  public String toString() {
    return markdown.toString();
  }
}
