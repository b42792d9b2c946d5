package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Metadata;
import dev.hopline.core.Problem;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentReaderTest {
  private final DocumentReader reader = new DocumentReader();

  @Test
  void frontMatterGivesTitleAddressAndFlatMetadata() {
    ReadDocument read =
        markdown(
            """
            ---
            title: Leave
            url: https://example.com/leave
            date: 2024-03-01
            country: no
            draft: false
            weight: 2.5
            nothing:
            tags: [hr, 7]
            owner: {team: People}
            authors: [{name: Ana}, {name: Bo}]
            ---
            # Other
            """);

    assertThat(read.title()).isEqualTo("Leave");
    assertThat(read.url()).isEqualTo("https://example.com/leave");
    assertThat(read.markdown()).isEqualTo("# Other\n");
    assertThat(read.warnings()).isEmpty();
    assertThat(read.metadata().values())
        .containsEntry("date", "2024-03-01")
        .containsEntry("country", "no")
        .containsEntry("draft", false)
        .containsEntry("weight", 2.5)
        .containsEntry("tags", List.of("hr", "7"))
        .containsEntry("owner.team", "People")
        .containsEntry("authors.name", List.of("Ana", "Bo"))
        .doesNotContainKey("nothing");
  }

  @Test
  void frontMatterThatCannotBeMetadataIsDroppedWithAWarning() {
    ReadDocument read =
        markdown("---\n$ref: a\nbig: " + "x".repeat(20_000) + "\nkept: 1\n---\nText");

    assertThat(Metadata.checked("metadata", read.metadata().values()).values())
        .containsOnlyKeys("kept");
    assertThat(read.warnings()).singleElement().asString().contains("$ref", "big");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10_000})
  void brokenFrontMatterIsAWarningAndStaysAsText(int brackets) {
    ReadDocument read = markdown("---\nowner: " + "[".repeat(brackets) + "Ana\n---\n# Leave\n");

    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("not valid YAML")
        .doesNotContain("Ana");
    assertThat(read.title()).isEqualTo("Leave");
    assertThat(read.markdown()).contains("Ana");
  }

  @Test
  void tomlFrontMatterIsMetadataAndABrokenOneIsAWarning() {
    ReadDocument read =
        markdown("+++\ntitle = 'Leave'\ndate = 2024-03-01\n[owner]\nteam = 'People'\n+++\nText");
    assertThat(read.title()).isEqualTo("Leave");
    assertThat(read.markdown()).isEqualTo("Text");
    assertThat(read.metadata().values())
        .containsEntry("date", "2024-03-01")
        .containsEntry("owner.team", "People");

    assertThat(markdown("+++\ntitle = \n+++\nText").warnings())
        .singleElement()
        .asString()
        .contains("not valid TOML");
  }

  @Test
  void proseBetweenTwoRulesIsNotFrontMatter() {
    String text = "---\nJust a remark.\n\n---\nText";

    assertThat(markdown(text))
        .isEqualTo(new ReadDocument(Format.MARKDOWN, text, null, null, Metadata.EMPTY, List.of()));
  }

  @Test
  void onlyAnOpeningLevelOneHeadingIsTheTitle() {
    assertThat(markdown("<!-- c -->\n\n![logo](l.png)\n\nLeave\n=====").title()).isEqualTo("Leave");
    assertThat(markdown("## Leave").title()).isNull();
    assertThat(markdown("Some text.\n\n# Leave").title()).isNull();
    assertThat(markdown("```\n# Leave\n```").title()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "a.txt, text/markdown; charset=utf-8, Leave",
    "a.md, text/plain,",
    "a.MD, application/octet-stream, Leave",
    "a.txt, application/x-www-form-urlencoded,",
    "https://example.com/a.txt?v=1.md, ,",
    "README, , Leave"
  })
  void theContentTypeOutranksTheExtensionWhichOutranksTheBytes(
      String id, String type, String title) {
    assertThat(reader.read(id, "# Leave".getBytes(UTF_8), type).title()).isEqualTo(title);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true,",
    "UTF-16LE, true,",
    "UTF-16BE, true,",
    "UTF-32LE, true,",
    "UTF-16LE, false,",
    "windows-1252, false, text/markdown; charset=\"Windows-1252\"",
    "UTF-8, true, text/markdown; charset=iso-8859-1"
  })
  void byteOrderMarksAndDeclaredCharsetsAreDecoded(String charset, boolean marked, String type) {
    byte[] bytes = ((marked ? "\uFEFF" : "") + "# Café menu").getBytes(Charset.forName(charset));

    assertThat(reader.read("menu", bytes, type).markdown()).isEqualTo("# Café menu");
  }

  @Test
  void textIsNormalised() {
    assertThat(markdown("Cafe\u0301 menu\r\n\u001B[32msoup\u001B[0m\rbread\0").markdown())
        .isEqualTo("Café menu\nsoup\nbread");
  }

  @Test
  void wrappedPlainTextFlowsOnButShortLinesStayLines() {
    String wrapped = "Requests for leave go to the team lead, who answers them within\nTwo days.";

    assertThat(reader.read("a.txt", (wrapped + "\nAna\nBo").getBytes(UTF_8), null).markdown())
        .isEqualTo(wrapped + "  \nAna  \nBo");
  }

  @ParameterizedTest
  @CsvSource({
    "a.md, , '', empty",
    "a.md, , 200a09c2a0, whitespace",
    "a.md, , 2d2d2d0a2d2d2d0a, front matter",
    "a.md, , 89504e470d0a1a0a0000, OCR",
    "a.md, , 01f302ff03fe0405, binary",
    "a.doc, , d0cf11e0a1b11ae1, Office 97",
    "a.txt, , 7b5c72746631, RTF",
    "a.xlsx, , 504b0304786c2f776f726b626f6f6b, XLSX",
    "a.jsonl, , 7b7d, hopline ingest",
    "a.txt, , 00000000, binary",
    "a.txt, text/plain; charset=klingon, 61, klingon",
    "a, , 255044462d312e37, PDF",
    "a.docx, , 61, DOCX",
    "a, text/html, 3c703e, no text",
    "a.md, image/png, 61, image/png"
  })
  void whatCannotBeReadIsRefusedWithItsCause(String id, String type, String hex, String cause) {
    assertThatThrownBy(() -> reader.read(id, HexFormat.of().parseHex(hex), type))
        .isInstanceOfSatisfying(
            HoplineException.class,
            e -> assertThat(e.problem()).isEqualTo(Problem.UNREADABLE_DOCUMENT))
        .hasMessageContaining(cause);
  }

  private ReadDocument markdown(String text) {
    return reader.read("a.md", text.getBytes(UTF_8), null);
  }
}
