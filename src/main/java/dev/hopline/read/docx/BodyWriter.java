package dev.hopline.read.docx;

import dev.hopline.read.office.Xml;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a Word document's paragraphs and tables as markdown. */
final class BodyWriter {
  private static final Pattern LIST_NUMBER = Pattern.compile("\\d{1,9}[.)]");

  private final WordPackage file;
  private final Styles styles;
  private final Numbering numbering;
  private final Map<String, Xml> notes = new HashMap<>();
  private final Blocks blocks = new Blocks();
  private final List<String> graphicsInCells = new ArrayList<>();
  private final List<String> code = new ArrayList<>();

  /** By level, the column at which the text of each open list item starts. */
  private final NavigableMap<Integer, Integer> openItems = new TreeMap<>();

  private @Nullable String title;
  private boolean titleIsHeading;

  BodyWriter(WordPackage file) {
    this.file = file;
    this.styles = new Styles(file.styles());
    this.numbering = new Numbering(file.numbering());
    for (Xml part : List.of(file.footnotes(), file.endnotes())) {
      part.children()
          .forEach(note -> notes.put(note.name() + "Reference" + note.attribute("id"), note));
    }
    children(file.body(), 0);
    endCode();
  }

  String markdown() {
    return blocks.toString();
  }

  /** The opening paragraph, if its style is that of a title or of a top heading. */
  @Nullable String title() {
    return title;
  }

  private void children(Xml parent, int depth) {
    DocxReader.checkDepth(depth);
    for (Xml child : parent.children()) {
      switch (child.name()) {
        case "p" -> paragraph(child, depth + 1);
        case "tbl" -> table(child, depth + 1);
        case "del", "moveFrom", "Fallback", "sdtPr" -> {}
        case "sdt" -> children(ParagraphText.contentOfControl(child), depth + 1);
        default -> children(child, depth + 1);
      }
    }
  }

  private void paragraph(Xml paragraph, int depth) {
    ParagraphText text = new ParagraphText(paragraph, file.links(), styles, depth);
    if (styles.isCode(paragraph)) {
      code.add(text.plain());
    } else if (!text.markdown().isEmpty() && !styles.nameOf(paragraph).matches("toc ?\\d")) {
      // A table of contents only repeats the headings.
      write(paragraph, text);
    }
    text.graphicIds().forEach(id -> add(file.graphics().getOrDefault(id, "")));
    text.textBoxes().forEach(box -> children(box, depth + 1));
    for (String note : notesOf(text, depth)) {
      add("> " + Escapes.paragraph(note));
    }
  }

  private void write(Xml paragraph, ParagraphText text) {
    Numbering.Item item = itemOf(paragraph);
    String lines = Escapes.paragraph(text.markdown()).replace("\n", "  \n");
    boolean isTitle = styles.nameOf(paragraph).equals("title");
    int level = styles.headingLevel(paragraph);
    if (title == null && (isTitle || (level == 1 && blocks.isEmpty()))) {
      title = text.plain();
      titleIsHeading = isTitle;
    }
    if (isTitle || level > 0) {
      String label = item == null ? "" : Escapes.inline(item.label()) + " ";
      int shifted = isTitle ? 1 : Math.min(6, titleIsHeading ? level + 1 : level);
      add(Escapes.heading(shifted, label + text.markdown()));
    } else if (item != null) {
      addItem(item, lines);
    } else if (styles.nameOf(paragraph).endsWith("quote")) {
      add("> " + lines.replace("\n", "\n> "));
    } else {
      add(lines);
    }
  }

  private Numbering.@Nullable Item itemOf(Xml paragraph) {
    return numbering.next(
        styles.property(paragraph, "numPr", "numId").value(),
        styles.property(paragraph, "numPr", "ilvl").number(0));
  }

  /** Markdown has no lists with letters or with numbers such as 2.1, so those stay in the text. */
  private void addItem(Numbering.Item item, String text) {
    endCode();
    openItems.tailMap(item.level(), true).clear();
    String margin = " ".repeat(openItems.isEmpty() ? 0 : openItems.lastEntry().getValue());
    boolean numbered = LIST_NUMBER.matcher(item.label()).matches();
    String marker = margin + (numbered ? item.label() + " " : "- ");
    String label = numbered || item.label().isEmpty() ? "" : Escapes.inline(item.label()) + " ";
    blocks.addItem(marker, label + text);
    openItems.put(item.level(), marker.length());
  }

  /** Each note is written once, after the paragraph that refers to it. */
  private List<String> notesOf(ParagraphText text, int depth) {
    return text.noteReferences().stream()
        .map(reference -> notes.remove(reference.name() + reference.attribute("id")))
        .filter(Objects::nonNull)
        .map(note -> flat(note, depth + 1))
        .filter(note -> !note.isEmpty())
        .toList();
  }

  private void table(Xml table, int depth) {
    List<Xml> rows = within(table, "tr", depth);
    if (rows.size() == 1 && within(rows.get(0), "tc", depth).size() == 1) {
      // A frame around some paragraphs.
      children(rows.get(0), depth + 1);
      return;
    }
    List<List<String>> grid = new ArrayList<>();
    for (Xml row : rows) {
      if (!row.at("trPr", "del").exists()) {
        grid.add(row(row, grid.isEmpty() ? List.of() : grid.get(grid.size() - 1), depth));
      }
    }
    add(PipeTable.of(grid));
    graphicsInCells.forEach(this::add);
    graphicsInCells.clear();
  }

  private List<String> row(Xml row, List<String> above, int depth) {
    int skipped = Math.min(PipeTable.MAX_COLUMNS, row.at("trPr", "gridBefore").number(0));
    List<String> places = new ArrayList<>(Collections.nCopies(skipped, ""));
    List<Xml> cells = within(row, "tc", depth);
    for (Xml cell : cells) {
      Xml merge = cell.at("tcPr", "vMerge");
      boolean continued =
          merge.exists() && !merge.value().equals("restart") && places.size() < above.size();
      places.add(continued ? PipeTable.repeated(above.get(places.size())) : flat(cell, depth + 1));
      int span = cell.at("tcPr", "gridSpan").number(1);
      for (int column = 1; column < span && places.size() < PipeTable.MAX_COLUMNS; column++) {
        places.add(cells.size() == 1 ? "" : PipeTable.repeated(places.get(places.size() - 1)));
      }
    }
    return places;
  }

  /** The children of this name, also those wrapped in content controls. */
  private static List<Xml> within(Xml parent, String name, int depth) {
    DocxReader.checkDepth(depth);
    List<Xml> found = new ArrayList<>();
    for (Xml child : parent.children()) {
      if (child.name().equals(name)) {
        found.add(child);
      } else if (name.equals("p") && child.name().equals("sdt")) {
        found.addAll(within(ParagraphText.contentOfControl(child), name, depth + 1));
      } else {
        found.addAll(within(child, name, depth + 1));
      }
    }
    return found;
  }

  /** All the paragraphs in a cell or a note on one line. */
  private String flat(Xml container, int depth) {
    List<String> parts = new ArrayList<>();
    for (Xml paragraph : within(container, "p", depth)) {
      ParagraphText text = new ParagraphText(paragraph, file.links(), styles, depth);
      Numbering.Item item = itemOf(paragraph);
      parts.add(item == null ? "" : Escapes.inline(item.label()));
      parts.add(text.markdown());
      text.graphicIds().forEach(id -> graphicsInCells.add(file.graphics().getOrDefault(id, "")));
      text.textBoxes().forEach(box -> parts.add(flat(box, depth + 1)));
      notesOf(text, depth).forEach(note -> parts.add("(" + note + ")"));
    }
    return Escapes.oneLine(String.join(" ", parts));
  }

  private void add(String block) {
    endCode();
    openItems.clear();
    blocks.add(block);
  }

  private void endCode() {
    String lines = String.join("\n", code).stripTrailing();
    code.clear();
    if (!lines.isEmpty()) {
      add(Escapes.codeBlock(lines, ""));
    }
  }
}
