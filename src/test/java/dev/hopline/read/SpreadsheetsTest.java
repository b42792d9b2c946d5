package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static dev.hopline.read.Reading.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetsTest {
  private static final String CSV =
      "Boat,Note,Crew\nTern,\"Has a \"\"dry\"\" hold, aft\",4\nMöwe,,12\n";
  private static final String TABLE =
      """
      | Boat | Note | Crew |
      | --- | --- | --- |
      | Tern | Has a "dry" hold, aft | 4 |
      | Möwe |  | 12 |""";

  private static List<String> sameTable() {
    return List.of(
        CSV,
        CSV.replace(",", ";").replace("; aft", ", aft"),
        CSV.replace(",", "\t").replace("\t aft", ", aft"),
        "sep=|\n" + CSV.replace(",", "|").replace("| aft", ", aft"),
        "\uFEFF" + CSV.replace("\n", "\r\n"),
        "\n" + CSV.replace("\n", "\n\n,,\n"),
        CSV.replace("\n", ",\n"),
        "```csv\n" + CSV + "```\n",
        CSV.replace("\"\"", "\\\""),
        CSV.replace("Tern,", " Tern , ").replace("12", "=\"12\""));
  }

  @ParameterizedTest
  @MethodSource("sameTable")
  void aCsvFileGivesOneTableHoweverItWasSaved(String csv) {
    ReadDocument read = read("a.csv", csv);
    assertThat(read.markdown()).isEqualTo("<!-- rows 2-3 -->\n\n" + TABLE);
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "windows-1252"})
  void otherEncodingsAndExcelsMediaTypeGiveTheSameTable(String charset) {
    byte[] bytes = CSV.getBytes(Charset.forName(charset));
    assertThat(new DocumentReader().read("a.csv", bytes, "application/vnd.ms-excel").markdown())
        .endsWith(TABLE);
  }

  @Test
  void aTitleAboveTheHeaderBecomesAHeading() {
    assertThat(read("a.csv", "Fleet list,,\nPrinted in May\n\n" + CSV).markdown())
        .isEqualTo("### Fleet list\n\nPrinted in May\n\n<!-- rows 4-5 -->\n\n" + TABLE);
  }

  @Test
  void namesThatRepeatGetThoseOfTheirGroups() {
    assertThat(
            read("a.csv", ",May,,June,\nBoat,In,Out,In,Out\nTern,1,2,3,4\nSkua,5,6,7,8").markdown())
        .contains("| Boat | May In | May Out | June In | June Out |");
  }

  @Test
  void aFirstRowOfDataIsNotTakenForTheHeader() {
    assertThat(read("a.csv", "Tern,4\nSkua,12\n").markdown())
        .contains("| Column A | Column B |", "| Tern | 4 |");
  }

  @Test
  void faultsInACsvFileAreNamedByTheirLine() {
    assertThat(read("a.csv", CSV + "Skua,old, slow,3\n").warnings())
        .singleElement()
        .asString()
        .startsWith("Line 4 has more values");
    assertThat(refusal("a.csv", (CSV + "Skua,\"old,3\n").getBytes(UTF_8)))
        .contains("after line 3", "never closed");
  }

  @Test
  void aWideTableIsCutIntoGroupsOfColumnsThatEachNameTheRow() {
    String header =
        IntStream.range(0, 80)
            .mapToObj(at -> "Reading " + at)
            .collect(Collectors.joining(",", "Buoy,", "\n"));
    List<String> rows =
        read("a.csv", header + "Outer" + ",15".repeat(80))
            .markdown()
            .lines()
            .filter(line -> line.contains("| 15 |") && !line.contains("Buoy"))
            .toList();
    assertThat(rows).hasSizeGreaterThan(2).allMatch(row -> row.startsWith("| Outer |"));
    assertThat(String.join("", rows).split("15", -1)).hasSize(81);
  }

  @Test
  void tooManyRowsOrColumnsAreRefused() {
    assertThat(refusal("a.csv", "a,b\n".repeat(500_001).getBytes(UTF_8))).contains("500,000 rows");
    assertThat(refusal("a.csv", "a,".repeat(1_001).getBytes(UTF_8))).contains("1,000 columns");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWorkbookReadsAsItsSheetsShowIt(boolean xlsx) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = xlsx ? new XSSFWorkbook() : new HSSFWorkbook()) {
      Sheet sheet = workbook.createSheet("Fleet");
      addRow(sheet, 0, "Boats in service");
      addRow(sheet, 2, "Port", "Built", "Share", "Double", "Fee");
      Row first = addRow(sheet, 3, "Leith", LocalDate.of(2018, 7, 9), 0.125, 0, "free");
      Row second = addRow(sheet, 5, "", LocalDate.of(2020, 1, 2), 0.5, 0, 1234.5);
      sheet.addMergedRegion(new CellRangeAddress(0, 0, 0, 4));
      sheet.addMergedRegion(new CellRangeAddress(3, 5, 0, 0));
      style(first.getCell(1), "m/d/yy");
      style(second.getCell(1), "d mmm yyyy");
      style(first.getCell(2), "0.0%");
      style(second.getCell(4), "#,##0.00");
      Font struck = workbook.createFont();
      struck.setStrikeout(true);
      style(first.getCell(4), "General").setFont(struck);
      first.getCell(3).setCellFormula("C4*2");
      workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
      addRow(sheet, 8, "Quay", "Length");
      addRow(sheet, 9, "East", 90);
      addRow(workbook.createSheet("Drafts"), 0, "secret");
      workbook.setSheetHidden(1, true);
      workbook.write(bytes);
    }

    ReadDocument read = read("fleet", bytes.toByteArray());

    assertThat(read.markdown())
        .isEqualTo(
            """
            <!-- sheet "Fleet" -->

            ## Fleet

            ### Boats in service

            <!-- rows 4,6 -->

            | Port | Built | Share | Double | Fee |
            | --- | --- | --- | --- | --- |
            | Leith | 2018-07-09 | 12.5% | 0.25 |  |
            | Leith | 2 Jan 2020 | 0.5 | 0 | 1,234.50 |

            <!-- rows 10 -->

            | Quay | Length |
            | --- | --- |
            | East | 90 |""");
    assertThat(read.warnings()).containsExactly("The hidden sheet \"Drafts\" was left out.");
  }

  private static Row addRow(Sheet sheet, int index, Object... values) {
    Row row = sheet.createRow(index);
    for (int at = 0; at < values.length; at++) {
      Cell cell = row.createCell(at);
      if (values[at] instanceof Number number) {
        cell.setCellValue(number.doubleValue());
      } else if (values[at] instanceof LocalDate date) {
        cell.setCellValue(date);
      } else {
        cell.setCellValue((String) values[at]);
      }
    }
    return row;
  }

  private static CellStyle style(Cell cell, String format) {
    Workbook workbook = cell.getSheet().getWorkbook();
    CellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    cell.setCellStyle(style);
    return style;
  }
}
