package dev.hopline.chunk;

import dev.hopline.chunk.Block.Content;
import dev.hopline.chunk.Block.Kind;
import dev.hopline.chunk.Block.Margin;
import dev.hopline.core.Location;
import dev.hopline.core.Passage;
import dev.hopline.core.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a run of pieces as a passage. */
final class PassageWriter {
  private final StringBuilder text = new StringBuilder();
  private final StringJoiner searchText = new StringJoiner("\n");
  private final StringJoiner prose = new StringJoiner("\n");
  private final List<Passage.Link> links = new ArrayList<>();
  private final List<String> codeSpans = new ArrayList<>();
  private final BitSet wraps = new BitSet();

  /** Indentation that belongs to list items outside the passage, and would read as code. */
  private int outerIndent = Integer.MAX_VALUE;

  private PassageWriter() {}

  static Passage write(List<Piece> run) {
    Piece first = run.get(0);
    Section shared = first.section().sharedWith(run.get(run.size() - 1).section());
    PassageWriter writer = new PassageWriter();
    writer.addLinksOfOpenedHeadings(first, shared);
    Section current = shared;
    int at = 0;
    while (at < run.size()) {
      Piece piece = run.get(at);
      int end = at + 1;
      while (end < run.size() && run.get(end).block().equals(piece.block())) {
        end++;
      }
      piece.section().enteredFrom(current).forEach(writer::addHeading);
      Piece header = piece.header();
      if (at == 0 && header != null) {
        writer.add(header.block().content(), header.range());
      }
      writer.add(
          piece.block().content(), new Span(piece.range().start(), run.get(end - 1).range().end()));
      current = piece.section();
      at = end;
    }
    return new Passage(
        shared.headings(),
        writer.text.toString(),
        writer.searchText.toString(),
        writer.prose.toString(),
        List.copyOf(writer.links),
        List.copyOf(writer.codeSpans),
        first.block().page(),
        writer.wraps,
        locationOf(run));
  }

  private static @Nullable Location locationOf(List<Piece> run) {
    Location first = run.get(0).block().location();
    if (first == null) {
      return null;
    }
    Set<Integer> rows = new LinkedHashSet<>();
    for (Piece piece : run) {
      Location location = piece.block().location();
      if (location != null && location.rows() != null) {
        rows.addAll(location.rows());
      }
    }
    return first.withRows(List.copyOf(rows));
  }

  /** A link in a heading of the path belongs to the first passage under it. */
  private void addLinksOfOpenedHeadings(Piece first, Section shared) {
    if (first.range().start() == 0) {
      for (Section opened : first.block().opened()) {
        if (opened.level() <= shared.level()) {
          links.addAll(opened.heading().links(opened.heading().all()));
        }
      }
    }
  }

  private void addHeading(Section section) {
    add(Content.heading(section), section.heading().all());
  }

  private void add(Content content, Span range) {
    RichText source = content.text();
    Margin margin = content.margin();
    if (text.length() > 0) {
      text.append(margin.tight() ? "\n" : "\n\n");
    }
    String firstLine = range.start() == 0 ? margin.firstLine() : margin.otherLines();
    outerIndent = Math.min(outerIndent, firstLine.length() - firstLine.stripLeading().length());
    String otherLines = margin.otherLines().substring(outerIndent);
    String body = content.before() + range.of(source.text()) + content.after();
    text.append(firstLine.substring(outerIndent));
    addWraps(source, range, text.length() + content.before().length(), otherLines.length());
    text.append(body.replace("\n", "\n" + otherLines));

    String plain = source.plain(range);
    if (!plain.isBlank()) {
      searchText.add(plain);
      if (content.kind() != Kind.CODE && content.kind() != Kind.HEADING) {
        prose.add(plain);
      }
    }
    links.addAll(source.links(range));
    codeSpans.addAll(source.codeSpans(range));
  }

  /** The range will be written at {@code start}, with a margin after each line break. */
  private void addWraps(RichText source, Span range, int start, int marginChars) {
    int place = start;
    for (int at = range.start(); at < range.end(); at++) {
      if (source.isWrappedAt(at)) {
        wraps.set(place);
      }
      place += source.text().charAt(at) == '\n' ? 1 + marginChars : 1;
    }
  }
}
