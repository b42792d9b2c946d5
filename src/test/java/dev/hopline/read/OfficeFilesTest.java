package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static dev.hopline.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Zips;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.hslf.usermodel.HSLFSlide;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hslf.usermodel.HSLFTextBox;
import org.apache.poi.sl.usermodel.Placeholder;
import org.apache.poi.xslf.usermodel.SlideLayout;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xslf.usermodel.XSLFSlide;
import org.apache.poi.xslf.usermodel.XSLFTable;
import org.apache.poi.xslf.usermodel.XSLFTableRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfficeFilesTest {
  private static final String RULES =
      """
      # Harbour rules

      Pay €4 within ten days for 10³ litres. See [the map](https://example.com/map).

      1. Sign in
         - With ink

      | Quay | Use | Berths |
      | --- | --- | --- |
      | Old mole | Old mole | 7 |""";

  private static byte[] openDocument(String type, String body) {
    return Zips.of(
        "mimetype",
        "application/vnd.oasis.opendocument." + type,
        "content.xml",
        """
        <content xmlns="urn:all" xmlns:t="urn:all"><automatic-styles>
          <style name="Old"><text-properties text-line-through-style="solid"/></style>
          <style name="Up"><text-properties text-position="super 58%"/></style>
          <list-style name="L"><list-level-style-number/><list-level-style-bullet/></list-style>
        </automatic-styles><body>"""
            + body
            + "</body></content>");
  }

  @Test
  void rtfKeepsItsStructure() {
    String rtf =
        """
        {\\rtf1\\ansi\\ansicpg1252{\\fonttbl{\\f0 Arial;}}{\\stylesheet{\\s1 heading 1;}}{\\*\\unheard of}{\\header Draft}
        \\pard\\s1 Harbour rules\\par
        \\pard Pay \\'804 within {\\strike sixty }ten days for 10{\\super 3} litres. See {\\field{\\*\\fldinst HYPERLINK "https://example.com/map"}{\\fldrslt the map}}.\\par
        {\\listtext 1.\\tab}\\pard Sign in\\par {\\listtext \\bullet\\tab}\\pard\\ilvl1 With ink\\par
        \\trowd\\cellx1000\\cellx2000\\cellx3000\\pard\\intbl Quay\\cell Use\\cell Berths\\cell\\row
        \\trowd\\cellx2000\\cellx3000\\pard\\intbl Old mole\\cell 7\\cell\\row}""";
    assertThat(read("saved-as.doc", rtf).markdown()).isEqualTo(RULES);
  }

  @Test
  void aWord97FileKeepsItsStructure() throws IOException {
    // LibreOffice saved this from the RTF above, since no Java library writes the format.
    try (InputStream file = getClass().getResourceAsStream("/rules.doc")) {
      assertThat(read("a", file.readAllBytes()).markdown())
          .contains(
              "# Harbour rules",
              "Pay €4 within ten days for 10³ litres. See [the map](https://example.com/map).",
              "| Old mole | Old mole | 7 |");
    }
  }

  @Test
  void anOpenDocumentTextKeepsItsStructure() {
    String text =
        """
        <text><tracked-changes><p>Deleted.</p></tracked-changes><h outline-level="1">Harbour rules</h>
        <p>Pay €4 within <span style-name="Old">sixty </span>ten days for 10<span style-name="Up">3</span>
        litres.<annotation><p>Sure?</p></annotation> See <a href="https://example.com/map">the map</a>.</p>
        <list style-name="L"><list-item><p>Sign in</p><list><list-item><p>With ink</p></list-item></list></list-item></list>
        <table><table-row><table-cell>Quay</table-cell><table-cell>Use</table-cell><table-cell>Berths</table-cell></table-row>
        <table-row><table-cell number-columns-spanned="2">Old mole</table-cell><covered-table-cell/><table-cell>7</table-cell></table-row></table></text>""";
    assertThat(read("a.odt", openDocument("text", text)).markdown()).isEqualTo(RULES);
  }

  @Test
  void anOpenDocumentSheetCountsItsRepeatedRows() {
    String sheet =
        """
        <table t:name="Fees"><table-row><table-cell><p>In</p></table-cell><table-cell><p>Out</p></table-cell></table-row>
        <table-row t:number-rows-repeated="3"><table-cell t:number-columns-repeated="16384"/></table-row>
        <table-row><table-cell t:number-columns-repeated="2"><p>4 %</p></table-cell></table-row>
        <table-row t:number-rows-repeated="1048000"><table-cell/></table-row></table>""";
    assertThat(read("a.ods", openDocument("spreadsheet", sheet)).markdown())
        .containsSubsequence(
            "<!-- sheet \"Fees\" -->", "<!-- rows 5 -->", "| In | Out |", "| 4 % | 4 % |");
  }

  @Test
  void anOpenDocumentPresentationHasSlidesAndNotes() {
    String deck =
        """
        <presentation><page/><page><frame class="title"><p>Dredging</p></frame><frame><p>Starts in May.</p></frame>
        <frame class="page-number"><p>2</p></frame><notes><frame><p>If funded.</p></frame></notes></page></presentation>""";
    assertThat(read("a.odp", openDocument("presentation", deck)).markdown())
        .isEqualTo("<!-- slide 2 -->\n\n## Dredging\n\nStarts in May.\n\n**Notes**\n\nIf funded.");
  }

  @Test
  void aPresentationKeepsTitlesListsTablesAndNotesButNotHiddenSlides() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (XMLSlideShow deck = new XMLSlideShow()) {
      XSLFSlide first =
          deck.createSlide(deck.getSlideMasters().get(0).getLayout(SlideLayout.TITLE_AND_CONTENT));
      first.getPlaceholder(0).setText("Dredging");
      first.getPlaceholder(1).setText("Starts in May");
      Arrays.stream(deck.getNotesSlide(first).getPlaceholders())
          .filter(shape -> shape.getTextType() == Placeholder.BODY)
          .forEach(notes -> notes.setText("If funded."));
      deck.createSlide().setHidden(true);
      XSLFTable table = deck.createSlide().createTable();
      for (List<String> cells : List.of(List.of("Quay", "Depth"), List.of("East", "9"))) {
        XSLFTableRow row = table.addRow();
        cells.forEach(cell -> row.addCell().setText(cell));
      }
      deck.write(bytes);
    }
    ReadDocument read = read("a.pptx", bytes.toByteArray());
    assertThat(read.title()).isEqualTo("Dredging");
    assertThat(read.markdown())
        .containsSubsequence(
            "<!-- slide 1 -->",
            "- Starts in May",
            "If funded.",
            "<!-- slide 3 -->",
            "| East | 9 |");
    assertThat(read.warnings()).containsExactly("Hidden slides were left out: 1.");
  }

  @Test
  void anOldPresentationIsReadToo() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (HSLFSlideShow deck = new HSLFSlideShow()) {
      HSLFSlide slide = deck.createSlide();
      HSLFTextBox title = slide.createTextBox();
      title.setText("Dredging");
      title.setPlaceholder(Placeholder.TITLE);
      slide.createTextBox().setText("Starts in May");
      deck.write(bytes);
    }
    assertThat(read("a.ppt", bytes.toByteArray()).markdown())
        .containsSubsequence("<!-- slide 1 -->", "## Dredging", "Starts in May");
  }

  @Test
  void noEntityIsFetchedOrExpanded(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "a private file");
    String xml =
        "<!DOCTYPE c [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><c><body><text><p>&e;</p></text></body></c>";
    for (String type : List.of("text", "spreadsheet")) {
      assertThat(refusal("a", Zips.of("mimetype", type, "content.xml", xml)))
          .matches(".*(damaged|no text).*");
    }
  }
}
