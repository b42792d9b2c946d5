package dev.hopline.source.sync;

import dev.hopline.read.write.Escapes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run of text with its styles, as rich text formats have it. */
public record StyledText(String text, Set<Style> styles, @Nullable String link) {
  /** The styles that markdown can show. */
  public enum Style {
    BOLD,
    ITALIC,
    STRUCK,
    CODE
  }

  /** Inline markdown. Neighbours of one style are joined, since their marks would run together. */
  public static String markdown(List<StyledText> runs) {
    StringBuilder markdown = new StringBuilder();
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < runs.size(); i++) {
      StyledText run = runs.get(i);
      joined.append(run.text);
      if (i + 1 == runs.size() || !run.looksLike(runs.get(i + 1))) {
        markdown.append(run.styled(joined.toString()));
        joined.setLength(0);
      }
    }
    return markdown.toString().strip();
  }

  private boolean looksLike(StyledText other) {
    return styles.equals(other.styles) && Objects.equals(link, other.link);
  }

  /** Space stays outside the marks, or they would not count as marks. */
  private String styled(String whole) {
    String core = whole.strip();
    if (core.isEmpty()) {
      return whole;
    }
    String marked = styles.contains(Style.CODE) ? Escapes.codeSpan(core) : Escapes.inline(core);
    marked = wrapped(Style.STRUCK, "~~", marked);
    marked = wrapped(Style.ITALIC, "*", marked);
    marked = wrapped(Style.BOLD, "**", marked);
    int start = whole.length() - whole.stripLeading().length();
    return whole.substring(0, start)
        + (link == null ? marked : Escapes.link(marked, link))
        + whole.substring(start + core.length());
  }

  private String wrapped(Style style, String mark, String inline) {
    return styles.contains(style) ? mark + inline + mark : inline;
  }
}
