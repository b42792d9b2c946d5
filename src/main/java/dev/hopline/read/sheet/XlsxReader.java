package dev.hopline.read.sheet;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.office.OfficePackage;
import dev.hopline.read.office.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Reads an Excel workbook as a stream. Formulas give the results that were saved with them. */
@Internal
public final class XlsxReader implements XSSFSheetXMLHandler.SheetContentsHandler {
  private final SheetWriter sheets = new SheetWriter();
  private final List<String> cells = new ArrayList<>();
  private int column;
  private boolean struck;
  private int formulasWithoutResult;

  private XlsxReader() {}

  public static ReadDocument read(byte[] bytes)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    try (OfficePackage file = OfficePackage.open(bytes)) {
      XlsxReader reader = new XlsxReader();
      reader.readSheets(file);
      if (reader.formulasWithoutResult > 0) {
        reader.sheets.warn(
            "Formulas that were saved without a result are empty: "
                + reader.formulasWithoutResult
                + ". Open the file in a spreadsheet program, and save it again.");
      }
      return reader.sheets.finish(Format.XLSX, file.properties(null));
    }
  }

  private void readSheets(OfficePackage file)
      throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
    XSSFReader parts = new XSSFReader(file.parts());
    Xml workbook = Xml.parse(parts.getWorkbookData());
    Set<String> hidden =
        workbook.at("sheets").children().stream()
            .filter(sheet -> !sheet.attribute("state").matches("|visible"))
            .map(sheet -> sheet.attribute("name"))
            .collect(Collectors.toSet());
    CellFormats formats =
        new CellFormats(workbook.at("workbookPr").attribute("date1904").matches("1|true"));
    SharedStrings strings = new ReadOnlySharedStringsTable(file.parts(), false);
    StylesTable styles = requireNonNullElseGet(parts.getStylesTable(), StylesTable::new);
    XSSFReader.SheetIterator each = parts.getSheetIterator();
    while (each.hasNext()) {
      try (InputStream sheet = each.next()) {
        if (hidden.contains(each.getSheetName())) {
          sheets.skipHiddenSheet(each.getSheetName());
        } else {
          XMLReader xml = XMLHelper.newXMLReader();
          xml.setContentHandler(new Handler(styles, strings, formats));
          xml.parse(new InputSource(sheet));
          sheets.endSheet(each.getSheetName());
        }
      }
    }
  }

  @Override
  public void startRow(int index) {
    cells.clear();
    column = -1;
  }

  @Override
  public void cell(@Nullable String reference, @Nullable String shown, @Nullable Comment comment) {
    column = reference == null ? column + 1 : new CellReference(reference).getCol();
    if (shown != null && !struck) {
      SheetWriter.place(
          cells, column, shown.startsWith("ERROR:#") ? shown.substring("ERROR:".length()) : shown);
    }
  }

  @Override
  public void endRow(int index) {
    sheets.addRow(index + 1, cells);
  }

  /** Adds what POI's handler passes over: merged cells, struck cells and missing results. */
  private final class Handler extends XSSFSheetXMLHandler {
    private final StylesTable styles;
    private final Map<String, Boolean> struckByStyle = new HashMap<>();
    private boolean awaitsResult;
    private boolean inValue;
    private boolean holdsText;

    Handler(StylesTable styles, SharedStrings strings, CellFormats formats) {
      super(styles, strings, XlsxReader.this, formats, false);
      this.styles = styles;
    }

    @Override
    public void startElement(String uri, String name, String qualifiedName, Attributes attributes)
        throws SAXException {
      inValue = name.equals("v");
      switch (name) {
        case "c" -> {
          struck =
              struckByStyle.computeIfAbsent(
                  requireNonNullElse(attributes.getValue("s"), "0"), this::isStruck);
          holdsText = "str".equals(attributes.getValue("t"));
        }
        case "f" -> awaitsResult = true;
        case "mergeCell" -> {
          CellRangeAddress range = CellRangeAddress.valueOf(attributes.getValue("ref"));
          sheets.merge(range);
        }
        default -> {}
      }
      super.startElement(uri, name, qualifiedName, attributes);
    }

    private boolean isStruck(String styleIndex) {
      XSSFCellStyle style = styles.getStyleAt(Integer.parseInt(styleIndex));
      return style != null && style.getFont().getStrikeout();
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
      awaitsResult &= !inValue;
      super.characters(text, start, length);
    }

    @Override
    public void endElement(String uri, String name, String qualifiedName) throws SAXException {
      if (name.equals("c")) {
        // The result of a formula for text may be the empty text.
        formulasWithoutResult += awaitsResult && !holdsText ? 1 : 0;
        awaitsResult = false;
      }
      super.endElement(uri, name, qualifiedName);
    }
  }
}
