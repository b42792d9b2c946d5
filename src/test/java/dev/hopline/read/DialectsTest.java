package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
  private static String read(String id, String text) {
    return new DocumentReader().read(id, text.getBytes(UTF_8), null).markdown();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":::tip Early\nAsk first.\n:::\nThen go.",
        ":::tip[Early]\n\nAsk first.\n\n:::\n\nThen go.",
        "/// tip | Early\n\nAsk first.\n\n///\n\nThen go.",
        "!!! tip \"Early\"\n\n    Ask first.\n\nThen go."
      })
  void anAdmonitionBecomesALabelAndOrdinaryText(String text) {
    assertThat(read("a.md", text)).isEqualTo("**Tip: Early**\n\nAsk first.\n\nThen go.\n");
  }

  @Test
  void mdxLosesItsStatementsAndTagsButNotWhatTheyWrap() {
    String text =
        """
        import Tabs from '@theme/Tabs';
        import {
          TabItem } from '@theme/TabItem';
        export const meta = {
          draft: true,
        };

        # Setup
        {/* to do */}
        <Tabs groupId="os" values={[{a: 1}]}>
          <TabItem value="mac"
                   label="On a Mac">
            Use <Kbd>brew</Kbd>, not `<Port>`.
            ```js
            import a from '@theme/a';
            ```
          </TabItem>
        </Tabs>
        """;

    assertThat(read("a.md", text))
        .isEqualTo(
            "# Setup\n\n**On a Mac**\n\nUse brew, not `<Port>`.\n```js\nimport a from '@theme/a';\n```\n");
  }

  @Test
  void shortcodesBecomeWhatTheyStandFor() {
    String text =
        """
        {{% note %}}See [tides]({{< ref "tides.md" >}}), not `{{< ref x >}}`.{{% /note %}}
        {{< figure src="map.png" alt="The map" >}}
        {{< highlight go >}}
        # {{< kept >}}
        {{< /highlight >}}
        > [!WARNING]
        """;

    assertThat(read("a.md", text).lines())
        .containsExactly(
            "**Note** See [tides](tides.md), not `{{< ref x >}}`.",
            "![The map](map.png)",
            "```go",
            "# {{< kept >}}",
            "```",
            "> **Warning**  ");
  }

  @Test
  void anIncludeThatCannotBeFollowedIsAWarning() {
    ReadDocument read =
        new DocumentReader().read("a.md", "Run:\n\n{* ../app.py hl[1] *}\n".getBytes(UTF_8), null);

    assertThat(read.markdown()).isEqualTo("Run:\n\n");
    assertThat(read.warnings()).singleElement().asString().contains("1 line that includes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```\n:::note\n!!! tip\n{{< a >}}\n:::\n```",
        "Code:\n\n    :::note\n    {{< a >}}",
        "import Boat from 'boats';\n\n<Name>\n/// comment\nHello {{name}} {% if a %}",
        "See [[Tides|the tides]] and <b>this</b>."
      })
  void codeAndOrdinaryMarkdownStayAsWritten(String text) {
    assertThat(read("a.md", text)).isEqualTo(text);
  }
}
