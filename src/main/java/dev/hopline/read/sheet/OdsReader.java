package dev.hopline.read.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.util.XMLHelper;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Reads an OpenDocument spreadsheet as a stream. Each cell holds the text that it shows. */
@Internal
public final class OdsReader extends DefaultHandler {
  private record Merge(int row, int rows, int column, int columns) {}

  private final SheetWriter sheets = new SheetWriter();
  private final Set<String> hiddenStyles = new HashSet<>();
  private final List<Merge> merges = new ArrayList<>();
  private final List<String> cells = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private String style = "";
  private String sheet = "";
  private boolean sheetHidden;
  private boolean cellStruck;
  private boolean inComment;
  private int row;
  private int rowRepeats;
  private int column;
  private int columnRepeats;

  private OdsReader() {}

  public static ReadDocument read(ZipArchive zip, FileProperties properties)
      throws IOException, SAXException, ParserConfigurationException {
    OdsReader reader = new OdsReader();
    try (InputStream content = zip.open("content.xml", ReadLimits.UNPACKED_MEGABYTES)) {
      XMLReader xml = XMLHelper.newXMLReader();
      xml.setContentHandler(reader);
      xml.parse(new InputSource(content));
    }
    return reader.sheets.finish(Format.OPEN_DOCUMENT, properties);
  }

  @Override
  public void startElement(String uri, String name, String qualifiedName, Attributes attributes) {
    switch (name) {
      case "style" -> style = requireNonNullElse(attributes.getValue(uri, "name"), "");
      case "table-properties", "text-properties" -> {
        String struck =
            requireNonNullElse(attributes.getValue("style:text-line-through-style"), "none");
        if ("false".equals(attributes.getValue("table:display")) || !struck.equals("none")) {
          hiddenStyles.add(style);
        }
      }
      case "table" -> {
        sheet = requireNonNullElse(attributes.getValue(uri, "name"), "");
        sheetHidden = hiddenStyles.contains(attributes.getValue(uri, "style-name"));
        row = 1;
      }
      case "table-row" -> {
        rowRepeats = count(attributes.getValue(uri, "number-rows-repeated"));
        cells.clear();
        column = 0;
      }
      case "table-cell", "covered-table-cell" -> startCell(uri, attributes);
      case "annotation" -> inComment = true;
      case "p", "s", "tab", "line-break" -> text.append(' ');
      default -> {}
    }
  }

  private void startCell(String uri, Attributes attributes) {
    text.setLength(0);
    cellStruck = hiddenStyles.contains(attributes.getValue(uri, "style-name"));
    columnRepeats = count(attributes.getValue(uri, "number-columns-repeated"));
    int rows = count(attributes.getValue(uri, "number-rows-spanned"));
    int columns = count(attributes.getValue(uri, "number-columns-spanned"));
    if (rows > 1 || columns > 1) {
      merges.add(new Merge(row, rows, column, columns));
      ReadLimits.check(merges.size(), SheetWriter.MAX_ROWS, "merged cells");
    }
  }

  private static int count(@Nullable String written) {
    return written != null && written.matches("[1-9]\\d{0,6}") ? Integer.parseInt(written) : 1;
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (!inComment) {
      ReadLimits.checkText(text.append(characters, start, length).length());
    }
  }

  @Override
  public void endElement(String uri, String name, String qualifiedName) {
    switch (name) {
      case "annotation" -> inComment = false;
      case "table-cell", "covered-table-cell" -> {
        String shown = cellStruck || sheetHidden ? "" : text.toString().strip();
        // An empty cell or row is repeated to the sheet's edge, and must cost nothing.
        for (int at = 0; at < columnRepeats && !shown.isEmpty(); at++) {
          SheetWriter.place(cells, column + at, shown);
        }
        column += columnRepeats;
      }
      case "table-row" -> {
        for (int at = 0; at < rowRepeats && !cells.isEmpty(); at++) {
          sheets.addRow(row + at, cells);
        }
        row += rowRepeats;
      }
      case "table" -> endSheet();
      default -> {}
    }
  }

  private void endSheet() {
    for (Merge merge : merges) {
      sheets.merge(
          merge.row(),
          merge.row() + merge.rows() - 1,
          merge.column(),
          merge.column() + merge.columns() - 1);
    }
    merges.clear();
    if (sheetHidden) {
      sheets.skipHiddenSheet(sheet);
    }
    sheets.endSheet(sheet);
  }
}
