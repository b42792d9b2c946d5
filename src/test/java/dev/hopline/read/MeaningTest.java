package dev.hopline.read;

import static dev.hopline.read.Reading.read;
import static dev.hopline.read.WordFiles.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formatting that changes what a text says: struck, raised, hidden, chosen or drawn. */
class MeaningTest {
  private static String word(String... runs) {
    return read("a.docx", WordFiles.of("<p>" + String.join("", runs) + "</p>")).markdown();
  }

  private static String formatted(String properties, String text) {
    return "<r><rPr>" + properties + "</rPr><t>" + text + "</t></r>";
  }

  @Test
  void wordLeavesOutStruckTextAndKeepsPowersApart() {
    assertThat(
            word(
                formatted("<strike/>", "six "),
                formatted("<dstrike/>", "or seven "),
                formatted("<strike val='0'/>", "five tanks of 10"),
                formatted("<vertAlign val='superscript'/>", "3"),
                run(" or 2"),
                formatted("<position val='8'/>", "9"),
                run(" by the 4"),
                formatted("<vertAlign val='superscript'/>", "th")))
        .isEqualTo("five tanks of 10³ or 2⁹ by the 4th");
  }

  @Test
  void anEquationIsWrittenOnOneLine() {
    String power = "<sSup><e>" + run("10") + "</e><sup>" + run("5") + "</sup></sSup>";
    String fraction = "<f><num>" + run("a+1") + "</num><den>" + run("7") + "</den></f>";
    assertThat(word("<oMath>" + power + run(" = ") + fraction + "</oMath>"))
        .isEqualTo("10⁵ = (a+1)/7");
  }

  @Test
  void aWordFormGivesWhatWasChosenAndNotItsPrompts() {
    String field = "<r><fldChar><ffData>%s</ffData></fldChar></r>";
    assertThat(
            word(
                field.formatted(
                    "<ddList><result val='1'/><listEntry val='Bus'/><listEntry val='Ferry'/></ddList>"),
                field.formatted("<checkBox><default val='0'/><checked/></checkBox>"),
                field.formatted("<checkBox><default val='0'/></checkBox>"),
                "<sdt><sdtPr><showingPlcHdr/></sdtPr><sdtContent>"
                    + run("Type here")
                    + "</sdtContent></sdt>",
                "<sdt><sdtPr/><sdtContent>" + run(" Quay 2") + "</sdtContent></sdt>"))
        .isEqualTo("Ferry☒☐ Quay 2");
  }

  @Test
  void chartsWordArtAndBoxesBesideCodeAreKept() {
    String code =
        "<p><pPr><pStyle val='Code'/></pPr>"
            + run("ls")
            + "<r><txbxContent>"
            + WordFiles.paragraph("Ask first.")
            + "</txbxContent></r></p>";
    String drawings = "<p><r><textpath string='Keep out'/></r><r><chart id='chart'/></r></p>";
    assertThat(read("a.docx", WordFiles.of(code, drawings)).markdown())
        .containsSubsequence(
            "ls",
            "Ask first.",
            "Keep out",
            "Chart: Crates by quay",
            "| Category | Crates |",
            "| North | 25% |",
            "| South | 75% |");
  }

  @Test
  void htmlMarksStruckAndRaisedTextHoweverItIsStyled() {
    String page =
        """
        <style>.c1{color:red;text-decoration:line-through} .old .c2{text-decoration:line-through}</style>
        <p>Pay <span class=c1>9</span> <span class=c2>8</span> for 10<sup>-2</sup> or
        3<span style="vertical-align:super">x</span>, say 51<sup><a href="#n">4</a></sup> people.</p>""";
    assertThat(read("a.html", page).markdown())
        .isEqualTo("Pay ~~9~~ 8 for 10⁻² or 3^x, say 51⁴ people.");
  }

  @Test
  void anExportKeepsBlocksWithRandomIdsAndItsOwnListsOfLinks() {
    String prose =
        "<p>"
            + "Every sailing follows this page from top to bottom, whatever the weather. ".repeat(4)
            + "</p>";
    String links =
        IntStream.range(0, 3)
            .mapToObj(
                at -> "<li><a href='p" + at + ".html'>Check the mooring line " + at + "</a></li>")
            .collect(Collectors.joining("", "<ul>", "</ul>"));
    String markdown =
        read(
                "a.html",
                "<div>"
                    + prose
                    + "<p id='41ad07c2-9e1f'>Sign the log.</p><h2>Checks</h2>"
                    + links
                    + prose
                    + "<h2>Related stories</h2>"
                    + links.replace("Check the", "Buy one")
                    + "</div>")
            .markdown();
    assertThat(markdown)
        .contains("Sign the log.", "Check the mooring line 2")
        .doesNotContain("Buy one");
  }

  @Test
  void componentsKeepTheAttributesThatTheyShow() {
    String mdx =
        """
        <Card title="Dock" description="Open all night." icon="moon" />

        <Field name="depth" type="number" default={12} required>In metres.</Field>
        """;
    assertThat(read("a.mdx", mdx).markdown())
        .contains("Dock: Open all night.", "depth (type number, default 12, required) In metres.")
        .doesNotContain("moon");
  }

  @Test
  void obsidiansCommentsAndBlockIdsAreLeftOutButNotFromCode() {
    String note =
        "Tides turn. %%Really?%%\n\n%%\nA draft.\n%%\n\nMoor here. ^k9x2ab\n\n`%%a%%` is 5%% or 6%% of 2 ^10\n\n```\n%% b %%\n```";
    assertThat(read("a.md", note).markdown().replaceAll("\n+", "\n"))
        .isEqualTo("Tides turn.\nMoor here.\n`%%a%%` is 5%% or 6%% of 2 ^10\n```\n%% b %%\n```");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Порт открыт",
    "KOI8-R, Порт открыт",
    "windows-1251, Причал",
    "GBK, 港口今天开放",
    "windows-1252, Café à Noël"
  })
  void aFewForeignWordsInEnglishTextAreDecoded(String charset, String words) {
    String text = "The sign at the harbour gate says: " + words + " and nothing else.";
    assertThat(read("a.txt", text.getBytes(Charset.forName(charset))).markdown()).isEqualTo(text);
  }
}
