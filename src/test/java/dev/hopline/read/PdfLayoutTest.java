package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Pdfs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdfLayoutTest {
  private static final String[] STORY = {
    "The pilot boat leaves the inner basin at",
    "dawn and waits beyond the bar. It then",
    "leads each ship along the deep channel",
    "and returns before the tide has turned."
  };

  private static String markdown(Pdfs pdf) {
    return read("a.pdf", pdf.bytes()).markdown();
  }

  /** Draws level lines at the heights, and upright ones between the outer two. */
  private static Pdfs grid(Pdfs pdf, List<Integer> xs, List<Integer> heights, boolean upright) {
    int top = 792 - heights.get(0);
    int bottom = 792 - heights.get(heights.size() - 1);
    heights.forEach(
        y ->
            pdf.operators(
                xs.get(0)
                    + " "
                    + (792 - y)
                    + " m "
                    + xs.get(xs.size() - 1)
                    + " "
                    + (792 - y)
                    + " l S\n"));
    xs.forEach(
        x -> pdf.operators(upright ? x + " " + bottom + " 0.5 " + (top - bottom) + " re f\n" : ""));
    return pdf;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void linesKeepWordyAndWrappedCellsInTheirRows(boolean upright) {
    Pdfs pdf =
        new Pdfs()
            .page()
            .text(75, 212, "When this happens")
            .text(275, 212, "The crew must do this")
            .text(75, 232, "A rope parts in a gale")
            .text(275, 232, "Stand clear of the winch and", "call the mate on deck")
            .text(75, 262, "The fog horn falls silent")
            .text(275, 262, "Ring the bell every minute");
    assertThat(markdown(grid(pdf, List.of(70, 270, 470), List.of(200, 220, 250, 270), upright)))
        .contains(
            "| A rope parts in a gale | Stand clear of the winch and call the mate on deck |",
            "| The fog horn falls silent | Ring the bell every minute |");
  }

  @Test
  void linesPartTightColumnsAndTheHeaderCarriesOverToTheNextPage() {
    List<Integer> xs = List.of(70, 110, 150);
    Pdfs pdf =
        new Pdfs()
            .page()
            .text(72, 212, "Loaded")
            .text(112, 212, "Landed")
            .text(72, 232, "101,500")
            .text(112, 232, "202,750");
    grid(pdf, xs, List.of(200, 220, 240), true);
    pdf.page()
        .text(72, 212, "303,125")
        .text(112, 212, "404,000")
        .text(72, 232, "505,250")
        .text(112, 232, "606,875");
    assertThat(markdown(grid(pdf, xs, List.of(200, 220, 240), true)))
        .containsSubsequence(
            "| 101,500 | 202,750 |", "page 2", "| Loaded | Landed |", "| 303,125 | 404,000 |");
  }

  @Test
  void columnsWithANarrowGutterAreReadInTurn() {
    Pdfs pdf = new Pdfs().page();
    // Each line on the left has the same letters, and so ends seven points before the right column.
    String[] left = {
      "one two three four five six ten",
      "two one three four five six ten",
      "six two three four five one ten",
      "ten two three four five six one"
    };
    for (int at = 0; at < STORY.length; at++) {
      pdf.text(72, 200 + 12 * at, left[at]).text(211, 200 + 12 * at, STORY[at]);
    }
    assertThat(markdown(pdf)).contains(String.join(" ", STORY));
  }

  @Test
  void aListBesideAParagraphIsReadAfterIt() {
    Pdfs pdf =
        new Pdfs().page().text(72, 200, STORY).text(400, 200, "Aboard", "Radio", "Flares", "Raft");
    assertThat(markdown(pdf)).containsSubsequence(String.join(" ", STORY), "Aboard", "Raft");
  }

  @Test
  void exponentsAndNoteMarksStayApartFromTheirNumbers() {
    String raised = "BT /Plain 10 Tf 72 %d Td (%s) Tj /Plain 8 Tf 5 Ts (%s) Tj 0 Ts ET\n";
    Pdfs pdf =
        new Pdfs()
            .page()
            .operators(raised.formatted(600, "3", "12") + raised.formatted(500, "Up to 10", "-4"));
    assertThat(markdown(pdf)).contains("3¹²", "Up to 10⁻⁴");
  }

  @Test
  void struckTextIsLeftOutWithAWarningButUnderlinedTextStays() {
    Pdfs pdf =
        new Pdfs()
            .page()
            .text(72, 200, "Moor at")
            .text(110, 200, "berth 9")
            .text(145, 200, "berth 4")
            .operators("110 595 m 141 595 l S 145 590 m 176 590 l S\n");
    ReadDocument read = read("a.pdf", pdf.bytes());
    assertThat(read.markdown()).contains("Moor at berth 4").doesNotContain("9");
    assertThat(read.warnings()).singleElement().asString().contains("Struck-out");
  }

  @Test
  void replacementTextForSeveralGlyphsIsRead() {
    Pdfs pdf =
        new Pdfs()
            .page()
            .operators(
                "BT /Plain 10 Tf 72 600 Td (The o) Tj /Span <</ActualText (ff)>> BDC (XY) Tj EMC (er stands.) Tj ET");
    assertThat(markdown(pdf)).contains("The offer stands.");
  }

  @Test
  void theValuesOfAFormStandBesideTheirLabels() throws IOException {
    ByteArrayOutputStream filled = new ByteArrayOutputStream();
    try (PDDocument pdf =
        Loader.loadPDF(
            new Pdfs().page().text(72, 200, "Vessel:").text(72, 240, "Insured:").bytes())) {
      COSDictionary name = field("Tx", 588);
      name.setString(COSName.V, "Grey Petrel");
      COSDictionary box = field("Btn", 548);
      box.setName(COSName.AS, "Yes");
      COSArray fields = new COSArray(List.of(name, box));
      COSDictionary form = new COSDictionary();
      form.setItem(COSName.FIELDS, fields);
      pdf.getDocumentCatalog().getCOSObject().setItem(COSName.ACRO_FORM, form);
      pdf.getPage(0).getCOSObject().setItem(COSName.ANNOTS, fields);
      pdf.save(filled);
    }
    assertThat(read("a.pdf", filled.toByteArray()).markdown())
        .contains("Vessel: Grey Petrel", "Insured: ☒");
  }

  private static COSDictionary field(String type, int bottom) {
    COSDictionary field = new COSDictionary();
    field.setName(COSName.FT, type);
    field.setString(COSName.T, type);
    field.setName(COSName.SUBTYPE, "Widget");
    field.setItem(COSName.RECT, new PDRectangle(150, bottom, 120, 14).getCOSArray());
    return field;
  }
}
