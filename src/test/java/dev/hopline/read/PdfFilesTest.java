package dev.hopline.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.testing.Pdfs;
import org.junit.jupiter.api.Test;

class PdfFilesTest {
  private static ReadDocument read(Pdfs pdf) {
    return new DocumentReader().read("upload", pdf.bytes(), null);
  }

  @Test
  void columnsAreReadInTurnEvenIfTheyAreDrawnLineByLine() {
    Pdfs pdf = new Pdfs().page().bold(20, 150, 120, "The Tides of Salt Harbour");
    String[] left = {
      "The harbour fills twice in each day",
      "and empties over the long sands",
      "which lie to the west of the town"
    };
    String[] right = {
      "where the boats wait for the flood",
      "before they leave for the banks",
      "and come home with the evening."
    };
    for (int line = 0; line < left.length; line++) {
      pdf.text(72, 160 + 12 * line, left[line]).text(260, 160 + 12 * line, right[line]);
    }

    ReadDocument read = read(pdf);

    assertThat(read.title()).isEqualTo("The Tides of Salt Harbour");
    assertThat(read.markdown())
        .isEqualTo(
            "<!-- page 1 -->\n\n# The Tides of Salt Harbour\n\n"
                + String.join(" ", left)
                + " "
                + String.join(" ", right));
  }

  @Test
  void ligaturesAndBrokenWordsAreMendedButCompoundsKeepTheirHyphen() {
    Pdfs pdf =
        new Pdfs()
            .page()
            .text(
                72,
                200,
                "The ﬁrst long-term plan was a docu-",
                "ment on ﬂoods, and its long-",
                "term aim was under-")
            .page()
            .text(72, 200, "stood by all.");

    assertThat(read(pdf).markdown())
        .contains(
            "The first long-term plan was a document on floods, and its long-term aim was understood\n")
        .endsWith("<!-- page 2 -->\n\nby all.");
  }

  @Test
  void runningHeadersAndPageNumbersGoButLinesThatOnlyLookAlikeStay() {
    Pdfs pdf = new Pdfs();
    for (int page = 1; page <= 5; page++) {
      pdf.page()
          .text(72, 40, "Harbour Report 2024")
          .text(72, 90, "Berth " + page * 7 + " is free.")
          .text(280, 760, "Report, page " + page);
    }

    assertThat(read(pdf).markdown()).doesNotContain("Report").contains("Berth 7 is", "Berth 35 is");
  }

  @Test
  void fontsShowHeadingsAndGapsShowTables() {
    Pdfs pdf =
        new Pdfs()
            .page()
            .bold(16, 72, 130, "Fees")
            .bold(10, 72, 160, "Berths")
            .text(72, 180, "Fees are due on the first day of each month.", "• Pay at the office")
            .text(72, 230, "Boat", "Skiff", "Trawler")
            .text(200, 230, "Fee", "12", "340");

    assertThat(read(pdf).markdown())
        .contains("# Fees\n\n## Berths\n\nFees are due", "\n- Pay at the office\n")
        .endsWith("| Boat | Fee |\n| --- | --- |\n| Skiff | 12 |\n| Trawler | 340 |");
  }

  @Test
  void aPageWithoutTextIsAWarningAndAFileWithoutIsRefusedAsScanned() {
    assertThat(read(new Pdfs().page().page().text(72, 200, "Text.")).warnings())
        .singleElement()
        .asString()
        .contains("1 of 2 pages (1)");
    assertThatThrownBy(() -> read(new Pdfs().page())).hasMessageContaining("no text", "scanned");
  }

  @Test
  void onlyAPasswordThatIsNeededToOpenTheFileStopsIt() {
    Pdfs pdf = new Pdfs().page().text(72, 200, "Text.");

    assertThat(read(pdf.encrypted("")).markdown()).endsWith("Text.");
    assertThatThrownBy(() -> read(pdf.encrypted("secret"))).hasMessageContaining("password");
  }

  @Test
  void aSmallFileThatUnpacksToAHugeOneIsRefused() {
    assertThatThrownBy(() -> read(new Pdfs().page().operators(" ".repeat(66 << 20))))
        .hasMessageContaining("64 MB");
  }
}
