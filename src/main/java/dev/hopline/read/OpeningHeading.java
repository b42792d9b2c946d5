package dev.hopline.read;

import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Markup;
import dev.hopline.core.Texts;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds the level-1 heading with which a document opens, past logos, badges and comments. */
@Internal
public final class OpeningHeading {
  private static final int SEARCHED_CHARS = 16_384;
  private static final Parser PARSER =
      Parser.builder().maxOpenBlockParsers(16).maxInlineNesting(16).build();
  private static final Pattern MDX_IMPORT = Pattern.compile("import .* from ['\"].*");

  private OpeningHeading() {}

  public static @Nullable String of(String markdown) {
    String start = markdown.substring(0, Math.min(markdown.length(), SEARCHED_CHARS));
    String firstLine = start.lines().findFirst().orElse("");
    // The usual case needs no more parsed, unless a link in it is defined further down.
    boolean settled = firstLine.startsWith("# ") && !firstLine.contains("[");
    Node document = PARSER.parse(settled ? firstLine : start);
    Node block = document.getFirstChild();
    while (block != null && isPreamble(block)) {
      block = block.getNext();
    }
    if (!(block instanceof Heading heading) || heading.getLevel() != 1) {
      return null;
    }
    String title = tidy(words(heading, true));
    return title.isEmpty() ? null : title;
  }

  /** The title on one line and within the limit for titles. */
  static String tidy(String title) {
    return Texts.head(Texts.oneLine(title), Limits.TITLE_CHARS);
  }

  private static boolean isPreamble(Node block) {
    if (block instanceof Paragraph) {
      String words = words(block, false);
      return words.isBlank() || MDX_IMPORT.matcher(words).matches();
    }
    return block instanceof HtmlBlock || block instanceof LinkReferenceDefinition;
  }

  private static String words(Node block, boolean withAltText) {
    StringBuilder words = new StringBuilder();
    block.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Text text) {
            words.append(Markup.ATTRIBUTES.matcher(text.getLiteral()).replaceAll(""));
          }

          @Override
          public void visit(Code code) {
            words.append(code.getLiteral());
          }

          @Override
          public void visit(SoftLineBreak lineBreak) {
            words.append(' ');
          }

          @Override
          public void visit(HtmlInline html) {
            String tag = html.getLiteral();
            if (!Markup.isHtml(tag)) {
              words.append(tag);
            } else if (Markup.breaksLine(Markup.tagName(tag))) {
              words.append(' ');
            }
          }

          @Override
          public void visit(Image image) {
            if (withAltText) {
              visitChildren(image);
            }
          }
        });
    return words.toString();
  }
}
