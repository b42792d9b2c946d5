package dev.hopline.source.webhook;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortableTextTest {
  private static ObjectNode block(String text, Object... more) {
    return json(more)
        .put("_type", "block")
        .set("children", Client.parse("[" + json("text", text) + "]"));
  }

  private static String markdown(Object... blocks) {
    return PortableText.markdown(json("blocks", blocks).path("blocks"));
  }

  @Test
  void stylesListsAndCustomBlocksKeepTheirShape() {
    assertThat(
            markdown(
                block("Plans", "style", "h2"),
                block("One", "listItem", "number", "level", 1),
                block("Deep", "listItem", "bullet", "level", 3),
                block("Two", "listItem", "number"),
                block("Said", "style", "blockquote"),
                json("_type", "code", "language", "sh", "code", "ls"),
                json("_type", "table", "rows", List.of(json("cells", List.of("A", "B")))),
                json(
                    "_type",
                    "note",
                    "tone",
                    "warm",
                    "title",
                    "Mind",
                    "inner",
                    List.of(block("# this")))))
        .isEqualTo(
            """
            ## Plans

            1. One
               - Deep
            2. Two

            > Said

            ```sh
            ls
            ```

            | A | B |
            | --- | --- |

            Mind

            \\# this""");
  }

  @Test
  void marksAndLinksWrapTheirWordsAndNotTheirSpaces() {
    List<ObjectNode> spans =
        List.of(
            json("text", "Very ", "marks", List.of("strong")),
            json("text", "bold ", "marks", List.of("strong")),
            json("text", "[link]", "marks", List.of("k", "underline")));
    assertThat(
            markdown(
                json(
                    "_type",
                    "block",
                    "children",
                    spans,
                    "markDefs",
                    List.of(json("_key", "k", "href", "/a b")))))
        .isEqualTo("**Very bold** [\\[link\\]](/a%20b)");
  }
}
