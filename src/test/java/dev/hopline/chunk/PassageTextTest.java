package dev.hopline.chunk;

import static dev.hopline.chunk.Texts.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Passage;
import dev.hopline.read.DocumentReader;
import dev.hopline.read.ReadDocument;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassageTextTest {
  @Test
  void escapesAnchorsAndLinkTargetsAreLeftOut() {
    Passage passage =
        only(
            """
            # Data\\-sets<a name="sets"></a> { #sets }

            Load **the** data\\. See [the
            guide](guide.md){.wide target=_blank} and `load()`<!-- soon -->\\.
            """);

    assertThat(passage.headings()).containsExactly("Data-sets");
    assertThat(passage.text()).isEqualTo("Load the data. See the guide and `load()`.");
    assertThat(passage.searchText()).isEqualTo("Load the data. See the guide and load().");
    assertThat(passage.codeSpans()).containsExactly("load()");
  }

  @Test
  void linksOfEveryKindAreListedInOrder() {
    Passage passage =
        only(
            """
            # [Home](index.md)

            [`One`](1.md), [two][ref], [[Page]], [[Other page|label]], <a href="5.md">five</a>, [[1, 2]]

            [ref]: 2.md
            """);

    assertThat(passage.searchText()).isEqualTo("One, two, Page, label, five, [[1, 2]]");
    assertThat(passage.links())
        .containsExactly(
            new Passage.Link("Home", "index.md"),
            new Passage.Link("One", "1.md"),
            new Passage.Link("two", "2.md"),
            new Passage.Link("Page", "Page"),
            new Passage.Link("label", "Other page"),
            new Passage.Link("five", "5.md"));
  }

  @Test
  void htmlLosesItsTagsAndKeepsItsWords() {
    Passage passage =
        only(
            """
            <div class="box">
                <style>p { color: red }</style>
                <img src="a.png" alt="A map"><p>Salt &amp; pepper</p>
                <table><tr><td>Oslo</td><td>Norway</td></tr></table>
            </div>

            ![A chart](chart.png)
            """);

    assertThat(passage.prose()).isEqualTo("A map\nSalt & pepper\nOslo | Norway\nA chart");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "It returns List<String> or Set<B>.",
        "Run copy <input> <path> with {name}.",
        "<!-- never closed",
        "The shape is [[3]] or [a] or [['b']].",
        "- a\n  - b\n- c",
        "> Quoted",
        "| a | b |\n| --- | --- |\n| `x\\|y` |  |",
        "Use `` a`b `` here."
      })
  void tidyMarkdownStaysAsWritten(String markdown) {
    assertThat(only(markdown).text()).isEqualTo(markdown);
  }

  @Test
  void wrappedChineseIsJoinedWithoutASpace() {
    assertThat(only("读取\n配置").text()).isEqualTo("读取配置");
  }

  @Test
  void calloutsKeepTheirLabelAndLoseTheirMarkers() {
    assertThat(only(":::note\nBack up first.\n:::").text()).isEqualTo("note\nBack up first.");
  }

  @Test
  void anAnchorAfterAFenceDoesNotKeepItOpen() {
    assertThat(only("```\nmake\n```<a name=\"next\"></a>\n\nDone.").prose()).isEqualTo("Done.");
  }

  @Test
  void anEmbeddedImageLeavesOnlyItsAltText() {
    assertThat(only("![Logo](data:image/png;base64," + "QUJD".repeat(9_000) + ")").text())
        .isEqualTo("Logo");
  }

  @Test
  void plainTextComesOutAsItWentIn() {
    String text =
        """
        # not a heading
        *stars* _lines_ <b>tag</b> &amp; `ticks` a\\.b
        [label](target) [[Page]] { #id }
        <!-- page 3 -->
        1. one
        - two
        ===
        :::note
        a | b
        --- | ---
        ```
        > last\
        """;
    ReadDocument read = new DocumentReader().read("a.txt", text.indent(6).getBytes(UTF_8), null);

    assertThat(only(read.markdown()))
        .isEqualTo(new Passage(List.of(), text, text, text, List.of(), List.of(), null));
  }

  @Test
  void theReadersTitleIsTheFirstHeadingOfThePath() {
    String markdown = "# The `List<T>` *type*\\!<a name=\"t\"></a> { #t }\n\nText.";
    ReadDocument read = new DocumentReader().read("a.md", markdown.getBytes(UTF_8), null);

    assertThat(read.title()).isEqualTo("The List<T> type!");
    assertThat(only(markdown).headings()).containsExactly(read.title());
  }

  private static Passage only(String markdown) {
    List<Passage> passages = split(markdown);
    assertThat(passages).hasSize(1);
    return passages.get(0);
  }
}
