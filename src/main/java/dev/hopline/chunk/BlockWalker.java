package dev.hopline.chunk;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.chunk.Block.Content;
import dev.hopline.chunk.Block.Kind;
import dev.hopline.chunk.Block.Margin;
import dev.hopline.core.Backticks;
import dev.hopline.core.LocationMarkers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;

/** Flattens the commonmark tree of one document into its {@link Outline}. */
final class BlockWalker {
  /** Anything longer is a paragraph that happens to be marked as a heading. */
  private static final int MAX_HEADING_CHARS = 300;

  private static final int MAX_FENCE_CHARS = 200;
  private static final int MAX_RULER_CHARS = 1_000;
  private static final Pattern LEADING_BLANK_LINES = Pattern.compile("\\A\\s*\\n");

  private final Outline outline;
  private String firstMargin = "";
  private String margin = "";
  private boolean tight;

  BlockWalker(Outline outline) {
    this.outline = outline;
  }

  void walk(Node document) {
    children(document, 0);
  }

  private void children(Node parent, int depth) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      outline.breakScore(BreakScore.block(depth));
      block(child, depth);
    }
  }

  private void block(Node node, int depth) {
    if (node instanceof Heading heading) {
      heading(heading, depth);
    } else if (node instanceof Paragraph) {
      add(Kind.PROSE, InlineWalker.read(node), "", "");
    } else if (node instanceof FencedCodeBlock fence) {
      code(fence.getLiteral(), requireNonNullElse(fence.getInfo(), ""));
    } else if (node instanceof IndentedCodeBlock code) {
      code(code.getLiteral(), "");
    } else if (node instanceof HtmlBlock html) {
      html(html.getLiteral(), depth);
    } else if (node instanceof ListBlock list) {
      list(list, depth);
    } else if (node instanceof BlockQuote) {
      indented(node, "> ", "> ", depth + 1);
    } else if (node instanceof TableRow row) {
      row(row);
    } else {
      children(node, depth + 1);
    }
  }

  private void heading(Heading heading, int depth) {
    RichText text = InlineWalker.read(heading);
    if (depth == 0 && !text.text().isEmpty() && text.text().length() <= MAX_HEADING_CHARS) {
      outline.heading(heading.getLevel(), text);
    } else {
      add(Kind.PROSE, text, "", "");
    }
  }

  private void code(String literal, String info) {
    String code = LEADING_BLANK_LINES.matcher(literal).replaceFirst("").stripTrailing();
    String fence = Backticks.around(code, 3);
    if (fence.length() + info.length() > MAX_FENCE_CHARS || code.isEmpty()) {
      // Too long to repeat in every chunk, or all there is.
      add(Kind.CODE, RichText.verbatim((info + "\n" + code).strip()), "", "");
    } else {
      add(Kind.CODE, RichText.verbatim(code), fence + info.replace("`", "") + "\n", "\n" + fence);
    }
  }

  private void html(String html, int depth) {
    Matcher marker = LocationMarkers.ANY.matcher(html.strip());
    if (marker.matches()) {
      outline.marker(marker.group(1), marker.group(2));
    } else {
      children(Dialect.parseHtml(HtmlBlocks.visiblePart(html)), depth);
    }
  }

  private void list(ListBlock list, int depth) {
    int number =
        list instanceof OrderedList ordered
            ? requireNonNullElse(ordered.getMarkerStartNumber(), 1)
            : 0;
    for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
      String marker = list instanceof OrderedList ? number + ". " : "- ";
      number++;
      tight |= item.getPrevious() != null || (depth > 0 && list.getPrevious() != null);
      outline.breakScore(BreakScore.block(depth + 1));
      if (item.getFirstChild() == null && list instanceof OrderedList) {
        // A number and a full stop alone, such as a year, is text.
        add(Kind.PROSE, RichText.verbatim(marker.strip()), "", "");
      }
      indented(item, marker, " ".repeat(marker.length()), depth + 2);
    }
    tight = false;
  }

  private void indented(Node container, String marker, String indent, int depth) {
    String outer = margin;
    firstMargin += marker;
    margin += indent;
    children(container, depth);
    margin = outer;
    firstMargin = firstMargin.substring(0, outer.length());
  }

  private void row(TableRow row) {
    RichText text = InlineWalker.readRow(row);
    if (row.getParent() instanceof TableHead) {
      StringBuilder ruler = new StringBuilder("\n|");
      for (Node cell = row.getFirstChild(); cell != null; cell = cell.getNext()) {
        ruler.append(" --- |");
      }
      if (!text.plain().isBlank() || row.getParent().getNext() != null) {
        boolean repeatable = ruler.length() <= MAX_RULER_CHARS;
        add(Kind.TABLE_HEADER, text, "", repeatable ? ruler.toString() : "");
      }
    } else {
      tight = true;
      add(Kind.TABLE_ROW, text, "", "");
    }
  }

  private void add(Kind kind, RichText text, String before, String after) {
    if (!text.text().isEmpty()) {
      outline.add(new Content(kind, text, new Margin(firstMargin, margin, tight), before, after));
      firstMargin = margin;
      tight = false;
    }
  }
}
