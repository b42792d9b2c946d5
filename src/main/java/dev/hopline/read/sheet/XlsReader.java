package dev.hopline.read.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.office.OfficePackage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;

/** Reads an Excel 97-2003 workbook. Formulas give the results that were saved with them. */
@Internal
public final class XlsReader {
  /** The workbook is held in memory, at up to ten times the size of its file. */
  private static final int MAX_MEGABYTES = 25;

  private XlsReader() {}

  public static ReadDocument read(byte[] bytes) throws IOException {
    if (bytes.length > MAX_MEGABYTES << 20) {
      throw HoplineException.unreadable(
          "The XLS file is larger than the limit of "
              + MAX_MEGABYTES
              + " MB. Save it as XLSX, and send that.");
    }
    try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(bytes))) {
      SheetWriter sheets = new SheetWriter();
      for (int at = 0; at < workbook.getNumberOfSheets(); at++) {
        if (workbook.isSheetHidden(at) || workbook.isSheetVeryHidden(at)) {
          sheets.skipHiddenSheet(workbook.getSheetName(at));
        } else {
          add(workbook, workbook.getSheetAt(at), sheets);
        }
      }
      return sheets.finish(
          Format.XLS, OfficePackage.properties(null, workbook.getSummaryInformation()));
    } catch (OldExcelFormatException e) {
      throw HoplineException.unreadable(
          "The file is from Excel 95 or earlier. Save it as XLSX, and send that.");
    }
  }

  private static void add(HSSFWorkbook workbook, Sheet sheet, SheetWriter sheets) {
    CellFormats formats =
        new CellFormats(workbook.getInternalWorkbook().isUsing1904DateWindowing());
    sheet.forEach(
        row -> {
          List<String> cells = new ArrayList<>();
          for (Cell cell : row) {
            if (!workbook.getFontAt(cell.getCellStyle().getFontIndex()).getStrikeout()) {
              SheetWriter.place(cells, cell.getColumnIndex(), shown(cell, formats));
            }
          }
          sheets.addRow(row.getRowNum() + 1, cells);
        });
    for (CellRangeAddress range : sheet.getMergedRegions()) {
      sheets.merge(range);
    }
    sheets.endSheet(sheet.getSheetName());
  }

  private static String shown(Cell cell, CellFormats formats) {
    CellStyle style = cell.getCellStyle();
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          formats.formatRawCellContents(
              cell.getNumericCellValue(),
              style.getDataFormat(),
              requireNonNullElse(style.getDataFormatString(), "General"));
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
