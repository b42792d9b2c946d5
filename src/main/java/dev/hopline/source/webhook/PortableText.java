package dev.hopline.source.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import dev.hopline.source.sync.StyledText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sanity's rich text as markdown. Of a block of a custom type, the text inside it is kept. */
final class PortableText {
  private static final int DEEPEST_LIST = 10;
  private static final Map<String, StyledText.Style> MARKS =
      Map.of(
          "strong", StyledText.Style.BOLD,
          "em", StyledText.Style.ITALIC,
          "strike-through", StyledText.Style.STRUCK,
          "code", StyledText.Style.CODE);
  private static final Set<String> TEXT_FIELDS =
      Set.of(
          "title",
          "heading",
          "question",
          "answer",
          "text",
          "body",
          "description",
          "caption",
          "alt");

  private final List<JsonNode> blocks;
  private int next;

  private PortableText(JsonNode blocks) {
    this.blocks = blocks.valueStream().toList();
  }

  static boolean isOne(JsonNode value) {
    return value.isArray() && value.valueStream().allMatch(block -> block.has("_type"));
  }

  static String markdown(JsonNode blocks) {
    return new PortableText(blocks).write();
  }

  private String write() {
    Blocks out = new Blocks();
    while (next < blocks.size()) {
      if (nextLevel() > 0) {
        addList(out, nextLevel());
      } else {
        add(out, blocks.get(next++));
      }
    }
    return out.toString();
  }

  /** How deep in a list the next block is; 0 if it is in none. */
  private int nextLevel() {
    if (next == blocks.size() || !blocks.get(next).hasNonNull("listItem")) {
      return 0;
    }
    return Math.max(1, Math.min(DEEPEST_LIST, blocks.get(next).path("level").asInt(1)));
  }

  /** The list is flat: an item belongs to the nearest one before it with a lower level. */
  private void addList(Blocks out, int level) {
    int number = 0;
    while (nextLevel() == level) {
      JsonNode block = blocks.get(next++);
      number = block.path("listItem").asText().equals("number") ? number + 1 : 0;
      Blocks item = new Blocks();
      item.add(Escapes.paragraph(inline(block)));
      item.expectItem();
      while (nextLevel() > level) {
        addList(item, nextLevel());
      }
      out.addItem(number == 0 ? "- " : number + ". ", item.toString());
    }
  }

  private static void add(Blocks out, JsonNode block) {
    if (block.path("_type").asText().equals("block")) {
      addText(out, block.path("style").asText(), inline(block));
    } else if (block.path("code").isTextual()) {
      String language = block.path("language").asText().replaceAll("[^\\w+#-]", "");
      out.add(Escapes.codeBlock(block.path("code").asText(), language));
    } else if (block.path("rows").path(0).has("cells")) {
      out.add(PipeTable.of(block.path("rows").valueStream().map(PortableText::cells).toList()));
    } else {
      addFields(out, block);
    }
  }

  private static void addText(Blocks out, String style, String inline) {
    if (style.matches("h[1-6]") && !inline.isEmpty()) {
      out.add(Escapes.heading(Integer.parseInt(style.substring(1)), inline));
    } else if (style.equals("blockquote")) {
      out.addQuote(Escapes.paragraph(inline));
    } else {
      out.add(Escapes.paragraph(inline));
    }
  }

  private static List<String> cells(JsonNode row) {
    return row.path("cells").valueStream().map(cell -> Escapes.inline(cell.asText())).toList();
  }

  private static void addFields(Blocks out, JsonNode block) {
    for (Map.Entry<String, JsonNode> field : block.properties()) {
      JsonNode value = field.getValue();
      if (value.isArray()) {
        out.add(markdown(value));
      } else if (value.isTextual() && TEXT_FIELDS.contains(field.getKey())) {
        out.add(Escapes.paragraph(Escapes.inline(value.asText().strip())));
      }
    }
  }

  private static String inline(JsonNode block) {
    Map<String, String> links = new HashMap<>();
    for (JsonNode definition : block.path("markDefs")) {
      if (definition.path("href").isTextual()) {
        links.put(definition.path("_key").asText(), definition.path("href").asText());
      }
    }
    return StyledText.markdown(
        block.path("children").valueStream().map(span -> run(span, links)).toList());
  }

  private static StyledText run(JsonNode span, Map<String, String> links) {
    List<String> marks = span.path("marks").valueStream().map(JsonNode::asText).toList();
    return new StyledText(
        span.path("text").asText(""),
        marks.stream().filter(MARKS::containsKey).map(MARKS::get).collect(Collectors.toSet()),
        marks.stream().filter(links::containsKey).map(links::get).findFirst().orElse(null));
  }
}
