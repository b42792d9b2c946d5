package dev.hopline.read.pdf;

import dev.hopline.core.LocationMarkers;
import dev.hopline.core.Threads;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of all pages as markdown, with a marker before each page. */
final class PageWriter {
  private final SortedMap<Integer, List<PageBlock>> pages;
  private final Headings headings;
  private final Hyphens hyphens = new Hyphens();
  private final Blocks blocks = new Blocks();

  PageWriter(SortedMap<Integer, List<PageBlock>> pages, float bodySize) {
    this.pages = pages;
    List<PageBlock.Paragraph> paragraphs =
        pages.values().stream()
            .flatMap(List::stream)
            .filter(PageBlock.Paragraph.class::isInstance)
            .map(PageBlock.Paragraph.class::cast)
            .toList();
    paragraphs.forEach(paragraph -> hyphens.learn(paragraph.lines()));
    this.headings = new Headings(paragraphs, bodySize);
  }

  @Nullable String title() {
    return headings.title().map(title -> hyphens.join(title.lines())).orElse(null);
  }

  String markdown() {
    for (Map.Entry<Integer, List<PageBlock>> page : pages.entrySet()) {
      Threads.stopIfInterrupted();
      finishLastWord(page.getValue(), pages.getOrDefault(page.getKey() + 1, List.of()));
      carryHeaderOver(page.getValue(), pages.getOrDefault(page.getKey() + 1, List.of()));
      blocks.add(LocationMarkers.page(page.getKey()));
      for (PageBlock part : page.getValue()) {
        if (part instanceof PageBlock.Table table) {
          blocks.add(PipeTable.of(table.rows()));
        } else if (part instanceof PageBlock.Paragraph paragraph && !paragraph.lines().isEmpty()) {
          write(paragraph);
        }
      }
    }
    return blocks.toString();
  }

  /** A table that goes on with figures on the next page gets its header there too. */
  private static void carryHeaderOver(List<PageBlock> page, List<PageBlock> nextPage) {
    if (!page.isEmpty()
        && !nextPage.isEmpty()
        && page.get(page.size() - 1) instanceof PageBlock.Table last
        && nextPage.get(0) instanceof PageBlock.Table next) {
      List<String> header = last.rows().get(0);
      List<String> first = next.rows().get(0);
      if (header.size() == first.size()
          && !holdsFigure(header)
          && (holdsFigure(first) || first.get(first.size() - 1).isEmpty())
          && !header.equals(first)) {
        next.rows().add(0, header);
      }
    }
  }

  private static boolean holdsFigure(List<String> row) {
    return row.stream()
        .anyMatch(
            cell -> RuledGrid.FIGURE.matcher(cell).matches() && !cell.matches("(?:19|20)\\d\\d"));
  }

  /** A word that is broken across pages goes to the page on which it starts. */
  private static void finishLastWord(List<PageBlock> page, List<PageBlock> nextPage) {
    if (!page.isEmpty()
        && !nextPage.isEmpty()
        && page.get(page.size() - 1) instanceof PageBlock.Paragraph last
        && nextPage.get(0) instanceof PageBlock.Paragraph next
        && !last.lines().isEmpty()
        && Hyphens.breaksWord(last.lines().get(last.lines().size() - 1), next.lines().get(0))) {
      String[] wordAndRest = next.lines().remove(0).split(" ", 2);
      last.lines().add(wordAndRest[0]);
      if (wordAndRest.length > 1) {
        next.lines().add(0, wordAndRest[1]);
      }
    }
  }

  private void write(PageBlock.Paragraph paragraph) {
    String text = hyphens.join(paragraph.lines());
    Matcher bullet = Paragraphs.BULLET.matcher(text);
    Matcher number = Paragraphs.ITEM_NUMBER.matcher(text);
    if (bullet.lookingAt()) {
      blocks.addItem("- ", escaped(text.substring(bullet.end())));
    } else if (headings.levelOf(paragraph) > 0) {
      blocks.add(Escapes.heading(headings.levelOf(paragraph), Escapes.inline(text)));
    } else if (number.lookingAt()) {
      blocks.addItem(number.group(), escaped(text.substring(number.end())));
    } else {
      blocks.add(escaped(text));
    }
  }

  private static String escaped(String text) {
    return Escapes.paragraph(Escapes.inline(text.strip()));
  }
}
