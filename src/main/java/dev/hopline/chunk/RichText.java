package dev.hopline.chunk;

import dev.hopline.core.Backticks;
import dev.hopline.core.Passage;
import dev.hopline.core.Span;
import dev.hopline.core.Texts;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A block's text, with the positions of its markup, links and inline code. */
final class RichText {
  private final String text;
  private final BitSet markup;
  private final BitSet wraps;
  private final NavigableMap<Integer, Passage.Link> linksByStart;
  private final NavigableMap<Integer, Span> codeByStart;

  private RichText(Builder builder) {
    this.text = builder.text.toString();
    this.markup = builder.markup;
    this.wraps = builder.wraps;
    this.linksByStart = builder.linksByStart;
    this.codeByStart = builder.codeByStart;
  }

  /** Text in which every character and all spacing is content. */
  static RichText verbatim(String text) {
    Builder builder = new Builder();
    builder.text.append(text);
    return builder.build();
  }

  String text() {
    return text;
  }

  Span all() {
    return new Span(0, text.length());
  }

  String plain() {
    return plain(all());
  }

  /** The range without its markup. */
  String plain(Span range) {
    if (markup.isEmpty()) {
      return range.of(text);
    }
    StringBuilder plain = new StringBuilder();
    for (int at = range.start(); at < range.end(); at++) {
      if (!markup.get(at)) {
        plain.append(text.charAt(at));
      }
    }
    return plain.toString();
  }

  /** The links that start in the range. */
  Collection<Passage.Link> links(Span range) {
    return linksByStart.subMap(range.start(), range.end()).values();
  }

  /** The contents of the inline code that lies wholly in the range. */
  List<String> codeSpans(Span range) {
    return codeByStart.subMap(range.start(), range.end()).values().stream()
        .filter(code -> code.end() <= range.end())
        .map(this::plain)
        .toList();
  }

  /** Whether the author began a new line of the paragraph at this character. */
  boolean isWrappedAt(int at) {
    return wraps.get(at);
  }

  /** Whether a cut before this character would fall inside inline code. */
  boolean isInsideCode(int at) {
    Map.Entry<Integer, Span> code = codeByStart.lowerEntry(at);
    return code != null && at < code.getValue().end();
  }

  /** Collects text as a browser shows it: runs of space collapse, and none is left at the ends. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final BitSet markup = new BitSet();
    private final BitSet wraps = new BitSet();
    private final NavigableMap<Integer, Passage.Link> linksByStart = new TreeMap<>();
    private final NavigableMap<Integer, Span> codeByStart = new TreeMap<>();
    private Gap gap = Gap.NONE;
    private boolean wrapped;
    private boolean inTableRow;

    /**
     * The separator to write before the next visible character. A later constant overrides an
     * earlier one.
     */
    enum Gap {
      NONE,
      WRAP,
      SPACE,
      CELL,
      LINE
    }

    void gap(Gap wanted) {
      wrapped |= wanted == Gap.WRAP;
      if (wanted.compareTo(gap) > 0) {
        gap = wanted;
      }
    }

    void words(String words) {
      for (int at = 0; at < words.length(); at++) {
        char character = words.charAt(at);
        if (Character.isWhitespace(character) || Character.isSpaceChar(character)) {
          gap(Gap.SPACE);
        } else {
          closeGap(character);
          append(character);
        }
      }
    }

    void code(String literal) {
      String code = literal.strip();
      if (code.isEmpty()) {
        gap(Gap.SPACE);
        return;
      }
      closeGap('`');
      int start = text.length();
      String ticks = Backticks.around(code, 1);
      String padding = ticks.length() > 1 ? " " : "";
      markup(ticks + padding);
      code.chars().forEach(character -> append((char) character));
      markup(padding + ticks);
      codeByStart.put(start, new Span(start, text.length()));
    }

    /** Where the next text will be, give or take a gap. */
    int position() {
      return text.length();
    }

    /** Makes a link of all that was added since {@code position}. */
    void link(int position, String target) {
      StringBuilder label = new StringBuilder();
      int start = -1;
      for (int at = position; at < text.length(); at++) {
        if (start < 0 && !Character.isWhitespace(text.charAt(at))) {
          start = at;
        }
        if (!markup.get(at)) {
          label.append(text.charAt(at));
        }
      }
      if (start >= 0 && !target.isBlank()) {
        linksByStart.put(start, new Passage.Link(label.toString().strip(), target));
      }
    }

    /** Starts a cell of a markdown table. Only a bar between two cells with text is content. */
    void startCell(boolean separatesText) {
      boolean first = text.length() == 0;
      markup(first ? "| " : " | ");
      if (separatesText) {
        markup.clear(text.length() - 3, text.length());
      }
      inTableRow = true;
      gap = Gap.NONE;
    }

    void endRow() {
      markup(" |");
    }

    RichText build() {
      return new RichText(this);
    }

    private void markup(String characters) {
      markup.set(text.length(), text.length() + characters.length());
      text.append(characters);
    }

    private void append(char character) {
      if (inTableRow && character == '|') {
        markup("\\");
      }
      text.append(character);
    }

    private void closeGap(char next) {
      char last = text.length() == 0 ? ' ' : text.charAt(text.length() - 1);
      if (last != ' ') {
        text.append(
            switch (gap) {
              case NONE -> "";
              case WRAP -> Texts.needsNoSpace(last) && Texts.needsNoSpace(next) ? "" : " ";
              case SPACE -> " ";
              case CELL -> inTableRow ? " " : " | ";
              case LINE -> inTableRow ? " " : "\n";
            });
      }
      if (wrapped) {
        wraps.set(text.length());
        wrapped = false;
      }
      gap = Gap.NONE;
    }
  }
}
