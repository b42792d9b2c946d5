package dev.hopline.read.office;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Superscripts;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.OldWordFileFormatException;
import org.apache.poi.hwpf.model.StyleDescription;
import org.apache.poi.hwpf.usermodel.CharacterRun;
import org.apache.poi.hwpf.usermodel.Paragraph;
import org.apache.poi.hwpf.usermodel.Range;
import org.apache.poi.hwpf.usermodel.Table;
import org.apache.poi.hwpf.usermodel.TableCell;
import org.apache.poi.hwpf.usermodel.TableRow;
import org.jsoup.nodes.Element;

/**
 * Reads a Word 97-2003 document, with its notes and text boxes but not its headers and comments.
 */
@Internal
public final class DocReader {
  private static final char FIELD_START = 0x13;
  private static final char FIELD_RESULT = 0x14;
  private static final char FIELD_END = 0x15;
  private static final char HARD_HYPHEN = 0x1E;
  private static final int BULLET_FORMAT = 23;
  private static final int SUPERSCRIPT = 1;

  /** The outline level of body text. */
  private static final int NO_LEVEL = 9;

  private final HWPFDocument document;
  private final HtmlBuilder html = new HtmlBuilder();
  private final StringBuilder instruction = new StringBuilder();

  /** How many fields have begun and not yet reached their result. */
  private int openInstructions;

  private DocReader(HWPFDocument document) {
    this.document = document;
  }

  public static ReadDocument read(byte[] bytes) throws IOException {
    try (HWPFDocument document = new HWPFDocument(new ByteArrayInputStream(bytes))) {
      DocReader reader = new DocReader(document);
      reader.add(document.getRange());
      reader.add(document.getMainTextboxRange());
      reader.add(document.getFootnoteRange());
      reader.add(document.getEndnoteRange());
      return ReadDocument.of(
          Format.DOC,
          reader.html.markdown(),
          OfficePackage.properties(reader.html.title(), document.getSummaryInformation()),
          List.of());
    } catch (OldWordFileFormatException e) {
      throw HoplineException.unreadable(
          "The file is from Word 95 or earlier. Save it as DOCX, and send that.");
    }
  }

  private void add(Range range) {
    for (int at = 0;
        range.getEndOffset() > range.getStartOffset() && at < range.numParagraphs();
        at++) {
      Threads.stopIfInterrupted();
      Paragraph paragraph = range.getParagraph(at);
      if (paragraph.isInTable()) {
        Table table = range.getTable(paragraph);
        addTable(table);
        at += table.numParagraphs() - 1;
      } else if (paragraph.isInList() && paragraph.getLvl() == NO_LEVEL) {
        html.addItem(contentOf(paragraph), paragraph.getIlvl(), isNumbered(paragraph));
      } else {
        html.addParagraph(
            contentOf(paragraph), styleOf(paragraph), (paragraph.getLvl() + 1) % (NO_LEVEL + 1));
      }
    }
  }

  /** A table inside a cell becomes that cell's text. */
  private void addTable(Table table) {
    for (int rowIndex = 0; rowIndex < table.numRows(); rowIndex++) {
      TableRow cells = table.getRow(rowIndex);
      Element row = new Element("tr");
      List<Integer> rightEdges = new ArrayList<>();
      for (int column = 0; column < cells.numCells(); column++) {
        TableCell cell = cells.getCell(column);
        Element content = row.appendElement("td");
        for (int at = 0; at < cell.numParagraphs(); at++) {
          content.appendChild(contentOf(cell.getParagraph(at)));
        }
        rightEdges.add(cell.getLeftEdge() + cell.getWidth());
      }
      html.addRow(row, rightEdges);
    }
    html.endTable();
  }

  private String styleOf(Paragraph paragraph) {
    StyleDescription style =
        paragraph.getStyleIndex() < document.getStyleSheet().numStyles()
            ? document.getStyleSheet().getStyleDescription(paragraph.getStyleIndex())
            : null;
    return style == null ? "" : requireNonNullElse(style.getName(), "");
  }

  private boolean isNumbered(Paragraph item) {
    try {
      return item.getList().getNumberFormat((char) item.getIlvl()) != BULLET_FORMAT;
    } catch (RuntimeException listIsNotDefined) {
      return false;
    }
  }

  private Element contentOf(Paragraph paragraph) {
    Element content = new Element("p");
    Element target = content;
    for (int at = 0; at < paragraph.numCharacterRuns(); at++) {
      CharacterRun run = paragraph.getCharacterRun(at);
      boolean shown =
          !(run.isStrikeThrough()
              || run.isDoubleStrikeThrough()
              || run.isMarkedDeleted()
              || run.isVanished());
      StringBuilder text = new StringBuilder();
      for (char character : run.text().toCharArray()) {
        if (character >= FIELD_START && character <= FIELD_END) {
          HtmlBuilder.appendText(target, shown ? text.toString() : "", false);
          text.setLength(0);
          target = followField(character, content);
        } else {
          (openInstructions > 0 ? instruction : text)
              .append(character == HARD_HYPHEN ? '-' : character);
        }
      }
      if (shown) {
        String words = text.toString().replaceAll("[\\x00-\\x08\\x0C-\\x1F]", "");
        boolean movedUp = run.getVerticalOffset() > 0 && Superscripts.mayBeExponent(words);
        HtmlBuilder.appendText(
            target, words, movedUp || run.getSubSuperScriptIndex() == SUPERSCRIPT);
      }
    }
    return content;
  }

  /** Says where the text after a field's mark goes. A field need not have a result. */
  private Element followField(char mark, Element content) {
    if (mark == FIELD_START) {
      instruction.setLength(0);
      openInstructions++;
      return content;
    }
    openInstructions = Math.max(0, openInstructions - 1);
    return mark == FIELD_RESULT ? Fields.targetOfResult(instruction, content) : content;
  }
}
