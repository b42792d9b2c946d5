package dev.hopline.source.notion;

import dev.hopline.source.sync.StyledText;
import dev.hopline.source.sync.StyledText.Style;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import okhttp3.HttpUrl;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Turns the inline markdown of one block into styled runs. */
final class InlineRuns {
  private final @Nullable HttpUrl base;
  private final List<StyledText> runs = new ArrayList<>();

  private InlineRuns(@Nullable HttpUrl base) {
    this.base = base;
  }

  /** Relative links are resolved against {@code base}; without one they stay plain text. */
  static List<StyledText> of(Node block, @Nullable HttpUrl base) {
    InlineRuns reader = new InlineRuns(base);
    reader.addChildren(block, Set.of(), null);
    return reader.runs;
  }

  private void addChildren(Node parent, Set<Style> styles, @Nullable String link) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      add(node, styles, link);
    }
  }

  private void add(Node node, Set<Style> styles, @Nullable String link) {
    if (node instanceof Text text) {
      runs.add(new StyledText(text.getLiteral(), styles, link));
    } else if (node instanceof Code code) {
      runs.add(new StyledText(code.getLiteral(), with(styles, Style.CODE), link));
    } else if (node instanceof HtmlInline html) {
      runs.add(
          new StyledText(
              html.getLiteral().matches("(?i)<br ?/?>") ? "\n" : html.getLiteral(), styles, link));
    } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      runs.add(new StyledText(node instanceof HardLineBreak ? "\n" : " ", styles, link));
    } else if (node instanceof Link target) {
      addChildren(node, styles, usable(target.getDestination()));
    } else if (node instanceof Image picture) {
      addChildren(node, styles, link != null ? link : usable(picture.getDestination()));
    } else if (node instanceof StrongEmphasis) {
      addChildren(node, with(styles, Style.BOLD), link);
    } else if (node instanceof Emphasis) {
      addChildren(node, with(styles, Style.ITALIC), link);
    } else {
      addChildren(node, node instanceof Strikethrough ? with(styles, Style.STRUCK) : styles, link);
    }
  }

  private static Set<Style> with(Set<Style> styles, Style more) {
    Set<Style> all = EnumSet.of(more);
    all.addAll(styles);
    return all;
  }

  /** Notion refuses a whole request for one link that is not an absolute URL. */
  private @Nullable String usable(String destination) {
    HttpUrl url = base == null ? HttpUrl.parse(destination) : base.resolve(destination);
    String address = url != null ? url.toString() : destination;
    boolean valid = url != null || destination.matches("mailto:\\S+@\\S+");
    return valid && address.length() <= RichText.MAX_CHARS ? address : null;
  }
}
