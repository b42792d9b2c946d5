package dev.hopline.source.notion;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.chunk.Dialect;
import dev.hopline.source.sync.StyledText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;
import org.jspecify.annotations.Nullable;

/** Turns markdown into Notion's blocks: the reverse of {@link PageBody}. */
final class MarkdownBlocks {
  private static final int DEEPEST_HEADING = 3;
  private static final int MAX_COLUMNS = 100;
  private static final Pattern CHECKBOX = Pattern.compile("\\[([ xX])] ");

  private final @Nullable HttpUrl base;

  private MarkdownBlocks(@Nullable HttpUrl base) {
    this.base = base;
  }

  /** An opening heading that repeats the title is left out, since the page shows its title. */
  static List<Block> of(String markdown, String title, @Nullable String url) {
    MarkdownBlocks writer = new MarkdownBlocks(url == null ? null : HttpUrl.parse(url));
    Node first = Dialect.parse(markdown).getFirstChild();
    boolean isTitle =
        first instanceof Heading heading
            && heading.getLevel() == 1
            && writer.runsOf(heading).stream()
                .map(StyledText::text)
                .collect(Collectors.joining())
                .equals(title);
    return writer.blocksFrom(isTitle ? requireNonNull(first).getNext() : first);
  }

  private static Stream<Node> siblingsFrom(@Nullable Node first) {
    return Stream.iterate(first, Objects::nonNull, Node::getNext);
  }

  private List<Block> blocksFrom(@Nullable Node first) {
    return siblingsFrom(first).flatMap(node -> blocksOf(node).stream()).toList();
  }

  private List<Block> blocksOf(Node node) {
    if (node instanceof Heading heading) {
      // The page's title is the first level.
      int level = Math.max(1, Math.min(DEEPEST_HEADING, heading.getLevel() - 1));
      return textBlocks("heading_" + level, runsOf(node));
    }
    if (node instanceof Paragraph) {
      return textBlocks("paragraph", runsOf(node));
    }
    if (node instanceof ListBlock) {
      String type = node instanceof OrderedList ? "numbered_list_item" : "bulleted_list_item";
      return siblingsFrom(node.getFirstChild()).map(item -> container(type, item)).toList();
    }
    if (node instanceof BlockQuote) {
      return List.of(container("quote", node));
    }
    if (node instanceof FencedCodeBlock code) {
      return code(code.getLiteral(), requireNonNullElse(code.getInfo(), ""));
    }
    if (node instanceof IndentedCodeBlock code) {
      return code(code.getLiteral(), "");
    }
    if (node instanceof HtmlBlock html) {
      return code(html.getLiteral(), "html");
    }
    if (node instanceof TableBlock) {
      return table(node);
    }
    return node instanceof ThematicBreak
        ? List.of(new Block("divider", JsonNodeFactory.instance.objectNode(), List.of()))
        : List.of();
  }

  private List<StyledText> runsOf(Node node) {
    return StyledText.joined(InlineRuns.of(node, base));
  }

  private static List<Block> textBlocks(String type, List<StyledText> runs) {
    return RichText.perBlock(runs).stream()
        .map(text -> Block.ofText(type, text, List.of()))
        .toList();
  }

  /**
   * A list item or a quotation: its first paragraph is its own text, and the rest are its children.
   */
  private Block container(String type, Node node) {
    Node first = node.getFirstChild();
    List<StyledText> runs = new ArrayList<>(first instanceof Paragraph ? runsOf(first) : List.of());
    Matcher checkbox =
        CHECKBOX.matcher(
            runs.isEmpty() || !runs.get(0).styles().isEmpty() ? "" : runs.get(0).text());
    boolean isTask = type.equals("bulleted_list_item") && checkbox.lookingAt();
    if (isTask) {
      runs.set(
          0,
          new StyledText(
              runs.get(0).text().substring(checkbox.end()), Set.of(), runs.get(0).link()));
    }
    List<ArrayNode> texts = RichText.perBlock(runs);
    List<Block> children = new ArrayList<>();
    texts.stream()
        .skip(1)
        .forEach(overflow -> children.add(Block.ofText("paragraph", overflow, List.of())));
    children.addAll(blocksFrom(first instanceof Paragraph ? first.getNext() : first));
    Block block = Block.ofText(isTask ? "to_do" : type, texts.get(0), children);
    if (isTask) {
      block.content().put("checked", !checkbox.group(1).isBlank());
    }
    return block;
  }

  private static List<Block> code(String literal, String info) {
    String text = literal.endsWith("\n") ? literal.substring(0, literal.length() - 1) : literal;
    List<Block> blocks = textBlocks("code", List.of(new StyledText(text, Set.of(), null)));
    blocks.forEach(block -> block.content().put("language", CodeLanguages.of(info)));
    return blocks;
  }

  /** A table that Notion cannot hold becomes a paragraph for each row. */
  private List<Block> table(Node table) {
    List<List<List<StyledText>>> rows =
        siblingsFrom(table.getFirstChild())
            .flatMap(section -> siblingsFrom(section.getFirstChild()))
            .map(row -> siblingsFrom(row.getFirstChild()).map(this::runsOf).toList())
            .toList();
    List<Block> rowBlocks = rows.stream().map(MarkdownBlocks::tableRow).toList();
    int width = rows.get(0).size();
    if (width > MAX_COLUMNS || !rowBlocks.stream().allMatch(MarkdownBlocks::fits)) {
      return rows.stream().flatMap(row -> textBlocks("paragraph", asLine(row)).stream()).toList();
    }
    ObjectNode shape =
        JsonNodeFactory.instance
            .objectNode()
            .put("table_width", width)
            .put("has_column_header", true);
    return List.of(new Block("table", shape, rowBlocks));
  }

  private static Block tableRow(List<List<StyledText>> cells) {
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    cells.forEach(cell -> row.withArray("cells").addArray().addAll(RichText.of(cell)));
    return new Block("table_row", row, List.of());
  }

  private static boolean fits(Block row) {
    return Block.bytesOf(row.content()) <= RichText.MAX_BYTES
        && row.content()
            .path("cells")
            .valueStream()
            .allMatch(cell -> cell.size() <= RichText.MAX_RUNS);
  }

  private static List<StyledText> asLine(List<List<StyledText>> cells) {
    List<StyledText> line = new ArrayList<>();
    for (List<StyledText> cell : cells) {
      line.add(new StyledText(line.isEmpty() ? "" : " | ", Set.of(), null));
      line.addAll(cell);
    }
    return line;
  }
}
