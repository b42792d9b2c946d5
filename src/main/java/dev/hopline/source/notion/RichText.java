package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.source.sync.StyledText;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Writes Notion's rich text, within its limits. */
final class RichText {
  /** Of one run, and of a link. */
  static final int MAX_CHARS = 2_000;

  static final int MAX_RUNS = 100;

  /** Leaves room in a request of 500 KB for what surrounds the text. */
  static final int MAX_BYTES = 200_000;

  private RichText() {}

  /** Joins neighbours of one style, and cuts what is too long for one run. */
  static List<ObjectNode> of(List<StyledText> texts) {
    List<ObjectNode> runs = new ArrayList<>();
    for (StyledText text : StyledText.joined(texts)) {
      String whole = text.text();
      for (int from = 0; from < whole.length(); ) {
        int to = Math.min(whole.length(), from + MAX_CHARS);
        // Notion counts UTF-16 units, and a pair of them must stay together.
        to -= to < whole.length() && Character.isLowSurrogate(whole.charAt(to)) ? 1 : 0;
        runs.add(run(whole.substring(from, to), text));
        from = to;
      }
    }
    return runs;
  }

  private static ObjectNode run(String content, StyledText style) {
    ObjectNode run = JsonNodeFactory.instance.objectNode().put("type", "text");
    ObjectNode text = run.putObject("text").put("content", content);
    if (style.link() != null) {
      text.putObject("link").put("url", style.link());
    }
    new TreeMap<>(NotionText.STYLES)
        .forEach(
            (name, wanted) -> {
              if (style.styles().contains(wanted)) {
                run.withObjectProperty("annotations").put(name, true);
              }
            });
    return run;
  }

  /** Divides the runs into as few lists as fit a block each. There is always at least one. */
  static List<ArrayNode> perBlock(List<StyledText> texts) {
    List<ArrayNode> blocks = new ArrayList<>(List.of(JsonNodeFactory.instance.arrayNode()));
    int bytes = 0;
    for (ObjectNode run : of(texts)) {
      int size = Block.bytesOf(run);
      if (blocks.get(blocks.size() - 1).size() == MAX_RUNS || bytes + size > MAX_BYTES) {
        blocks.add(JsonNodeFactory.instance.arrayNode());
        bytes = 0;
      }
      blocks.get(blocks.size() - 1).add(run);
      bytes += size;
    }
    return blocks;
  }
}
