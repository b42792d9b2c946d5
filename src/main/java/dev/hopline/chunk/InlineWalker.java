package dev.hopline.chunk;

import dev.hopline.chunk.RichText.Builder.Gap;
import dev.hopline.core.Markup;
import dev.hopline.core.Superscripts;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.CustomNode;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Reduces the inline content of a block to its words, inline code and links. */
final class InlineWalker extends AbstractVisitor {
  private static final Pattern ALT = attribute("alt");
  private static final Pattern HREF = attribute("href");

  private static final Pattern STRIKE = Pattern.compile("(?i)<(?:del|s|strike)(?:\\s[^>]*+)?>");
  private static final int MAX_STRUCK_NODES = 100;

  private final RichText.Builder out;
  private boolean raised;
  private boolean preformatted;
  private String openHref = "";
  private int openHrefPosition;

  private InlineWalker(RichText.Builder out) {
    this.out = out;
  }

  static RichText read(Node block) {
    RichText.Builder out = new RichText.Builder();
    block.accept(new InlineWalker(out));
    return out.build();
  }

  static RichText readRow(Node row) {
    RichText.Builder out = new RichText.Builder();
    boolean textBefore = false;
    for (Node cell = row.getFirstChild(); cell != null; cell = cell.getNext()) {
      boolean filled = cell.getFirstChild() != null;
      out.startCell(textBefore && filled);
      cell.accept(new InlineWalker(out));
      textBefore |= filled;
    }
    out.endRow();
    return out.build();
  }

  @Override
  public void visit(Text text) {
    out.words(raised ? Superscripts.of(text.getLiteral()) : text.getLiteral());
  }

  /** Struck-out text no longer holds, so it is neither searched nor quoted. */
  @Override
  public void visit(CustomNode node) {
    if (!(node instanceof Strikethrough)) {
      visitChildren(node);
    }
  }

  /** Passes over what stands between the tags of struck-out text. */
  @Override
  protected void visitChildren(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      Node closing = endOfStruckText(node);
      if (closing == null) {
        node.accept(this);
      } else {
        node = closing;
      }
    }
  }

  private static @Nullable Node endOfStruckText(Node opening) {
    if (!(opening instanceof HtmlInline tag) || !STRIKE.matcher(tag.getLiteral()).matches()) {
      return null;
    }
    String closing = "</" + Markup.tagName(tag.getLiteral()) + ">";
    Node node = opening.getNext();
    for (int passed = 0; node != null && passed < MAX_STRUCK_NODES; passed++) {
      if (node instanceof HtmlInline other && other.getLiteral().equalsIgnoreCase(closing)) {
        return node;
      }
      node = node.getNext();
    }
    return null;
  }

  @Override
  public void visit(Code code) {
    out.code(code.getLiteral());
  }

  @Override
  public void visit(SoftLineBreak lineBreak) {
    out.gap(preformatted ? Gap.LINE : Gap.WRAP);
  }

  @Override
  public void visit(HardLineBreak lineBreak) {
    out.gap(Gap.LINE);
  }

  @Override
  public void visit(Link link) {
    int position = out.position();
    visitChildren(link);
    out.link(position, link.getDestination());
  }

  @Override
  public void visit(HtmlInline html) {
    String tag = html.getLiteral();
    if (!Markup.isHtml(tag)) {
      out.words(tag);
      return;
    }
    String name = Markup.tagName(tag);
    if (Markup.breaksLine(name)) {
      out.gap(Gap.LINE);
    }
    switch (name) {
      case "td", "th" -> out.gap(Gap.CELL);
      case "pre" -> preformatted = !tag.startsWith("</");
      case "sup" -> raised = !tag.startsWith("</");
      case "img" -> out.words(" " + value(ALT, tag) + " ");
      case "a" -> {
        if (!openHref.isEmpty()) {
          out.link(openHrefPosition, openHref);
        }
        openHref = value(HREF, tag);
        openHrefPosition = out.position();
      }
      default -> {}
    }
  }

  private static Pattern attribute(String name) {
    return Pattern.compile(
        "(?i)\\s" + name + "\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]++))");
  }

  private static String value(Pattern attribute, String tag) {
    Matcher value = attribute.matcher(tag);
    return value.find() ? attribute.matcher(value.group()).replaceFirst("$1$2$3") : "";
  }
}
