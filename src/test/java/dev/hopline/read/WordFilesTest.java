package dev.hopline.read;

import static dev.hopline.read.WordFiles.cell;
import static dev.hopline.read.WordFiles.item;
import static dev.hopline.read.WordFiles.paragraph;
import static dev.hopline.read.WordFiles.run;
import static dev.hopline.read.WordFiles.styled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WordFilesTest {
  private static ReadDocument read(String... body) {
    return new DocumentReader().read("upload", WordFiles.of(body), null);
  }

  @Test
  void headingsAreFoundInAnyLanguageAndThroughInheritedStyles() {
    ReadDocument read =
        read(
            styled("Titel", "Leave"),
            styled("berschrift1", "Days"),
            styled("Clause", "Pay"),
            paragraph("# 1 rule"));

    assertThat(read.title()).isEqualTo("Leave");
    assertThat(read.markdown()).isEqualTo("# Leave\n\n## Days\n\n## Pay\n\n\\# 1 rule");
  }

  @Test
  void listsKeepTheirNestingAndTheirNumbers() {
    ReadDocument read =
        read(
            item(2, 0, "Ask"),
            item(2, 1, "early"),
            item(2, 1, "kindly"),
            paragraph("Then:"),
            item(2, 0, "Go"),
            item(1, 0, "Rest"));

    assertThat(read.markdown())
        .isEqualTo("1. Ask\n   - (a) early\n   - (b) kindly\n\nThen:\n\n2. Go\n- Rest");
  }

  @Test
  void aMergedCellStandsInEachPlaceThatItCovers() {
    String table =
        "<tbl><tr>"
            + cell("", "Team")
            + cell("", "May")
            + cell("", "June")
            + "</tr><tr>"
            + cell("<vMerge val='restart'/>", "Heron")
            + cell("<gridSpan val='2'/>", "a|b")
            + "</tr><tr>"
            + cell("<vMerge/>", "")
            + cell("", "1")
            + cell("", "2")
            + "</tr></tbl>";

    assertThat(read(table).markdown().lines())
        .containsExactly(
            "| Team | May | June |",
            "| --- | --- | --- |",
            "| Heron | a\\|b | a\\|b |",
            "| Heron | 1 | 2 |");
  }

  @Test
  void trackedChangesAreAcceptedAndLinksNotesAndTextBoxesAreKept() {
    ReadDocument read =
        read(
            "<sdt><sdtContent><p><del>" + run("Ten") + "</del><ins>" + run("Twenty") + "</ins>",
            "<r><rPr><vanish/></rPr><t>secret</t></r>" + run(" days, by the "),
            "<hyperlink id='hyperlink'>"
                + run("rules")
                + "</hyperlink><r><footnoteReference id='2'/>",
            "<txbxContent>"
                + paragraph("Ask first.")
                + "</txbxContent></r></p></sdtContent></sdt>");

    assertThat(read.markdown())
        .isEqualTo(
            "Twenty days, by the [rules](https://example.com/rules)\n\nAsk first.\n\n> Since 2020.");
  }

  @Test
  void aFilePastALimitOrWithoutTextIsRefusedWithTheCause() {
    assertThatThrownBy(() -> read(" ".repeat(33 << 20))).hasMessageContaining("32 MB");
    assertThatThrownBy(() -> read("<ins>".repeat(500), "</ins>".repeat(500)))
        .hasMessageContaining("nested");
    assertThatThrownBy(() -> read("<p/>")).hasMessageContaining("no text");
    assertThatThrownBy(() -> read("<p>")).hasMessageContaining("damaged");
  }
}
