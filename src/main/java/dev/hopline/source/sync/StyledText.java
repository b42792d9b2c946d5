package dev.hopline.source.sync;

import dev.hopline.core.Internal;
import dev.hopline.read.write.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run of text with its styles, as rich text formats have it. */
@Internal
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
    return joined(runs).stream()
        .map(run -> run.styled(run.text))
        .collect(Collectors.joining())
        .strip();
  }

  /** The same text, with neighbours of one style as one run. */
  public static List<StyledText> joined(List<StyledText> runs) {
    List<StyledText> joined = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < runs.size(); i++) {
      StyledText run = runs.get(i);
      text.append(run.text);
      if (i + 1 == runs.size() || !run.looksLike(runs.get(i + 1))) {
        joined.add(new StyledText(text.toString(), run.styles, run.link));
        text.setLength(0);
      }
    }
    return joined;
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
