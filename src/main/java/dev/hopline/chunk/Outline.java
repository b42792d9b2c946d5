package dev.hopline.chunk;

import dev.hopline.chunk.Block.Content;
import dev.hopline.chunk.Block.Kind;
import dev.hopline.chunk.Block.Margin;
import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one document's headings and pages, and gives each block its section, its location and the
 * {@link BreakScore} before it.
 */
final class Outline {
  /** Bounds the headings that are buffered in a document that has nothing else. */
  private static final int MAX_WAITING_HEADINGS = 100;

  private static final int MAX_LABEL_CHARS = 30;

  private final @Nullable String title;
  private final ChunkBudget budget;
  private final Consumer<Block> blocks;

  /** Sections that have had no block yet. */
  private final List<Section> waiting = new ArrayList<>();

  private final Locator locator = new Locator();

  private Section section;
  private boolean afterMarker;
  private @Nullable Block previous;
  private int breakScore;

  Outline(@Nullable String title, ChunkBudget budget, Consumer<Block> blocks) {
    this.title = title;
    this.budget = budget;
    this.blocks = blocks;
    this.section = new Section(title, budget);
  }

  /** Notes a break point before the next block; of several, the best counts. */
  void breakScore(int passed) {
    breakScore = Math.max(breakScore, passed);
  }

  /** Takes one of the {@link LocationMarkers}. No chunk reaches across it. */
  void marker(String kind, String value) {
    if (kind.equals("file") || locator.isOnSlide()) {
      // A slide or a file may hold nothing but a heading, which must not pass to the next one.
      waiting.forEach(empty -> emit(Content.heading(empty), empty.parent(), List.of()));
      waiting.clear();
    }
    locator.follow(kind, value);
    afterMarker |= !kind.equals("page");
  }

  void heading(int level, RichText text) {
    if (waiting.size() >= MAX_WAITING_HEADINGS && section.level() >= level) {
      emitWaitingAsText();
    }
    while (section.level() >= level) {
      section = section.parent();
    }
    section = new Section(section, level, text, title, budget);
    waiting.add(section);
    breakScore(BreakScore.heading(level));
  }

  void add(Content content) {
    Threads.stopIfInterrupted();
    // A blank header still makes a table of the rows under it.
    if (content.kind() != Kind.TABLE_HEADER && content.text().plain().isBlank()) {
      // The rows after a blank one keep their numbers.
      locator.next(content.kind());
      return;
    }
    List<Section> opened = new ArrayList<>();
    for (int i = 0; i < waiting.size(); i++) {
      Section candidate = waiting.get(i);
      boolean empty = i + 1 < waiting.size() && waiting.get(i + 1).level() <= candidate.level();
      if (empty) {
        emit(Content.heading(candidate), candidate.parent(), opened);
        opened.clear();
      } else {
        opened.add(candidate);
      }
    }
    waiting.clear();
    emit(content, section, opened);
  }

  void finish() {
    breakScore = BreakScore.GLUED;
    emitWaitingAsText();
    if (previous == null && title != null) {
      add(Content.prose(RichText.verbatim(title.strip()), Margin.NONE));
    }
  }

  /** Emits headings that have no content under them as plain lines of the preceding section. */
  private void emitWaitingAsText() {
    for (Section empty : waiting) {
      Section home = previous == null ? empty : previous.section();
      emit(Content.prose(empty.heading(), Margin.NONE), home, List.of());
    }
    waiting.clear();
  }

  private void emit(Content content, Section home, List<Section> opened) {
    previous =
        new Block(
            content,
            home,
            locator.page(),
            locator.next(content.kind()),
            scoreBefore(content),
            List.copyOf(opened));
    afterMarker = false;
    breakScore = BreakScore.GLUED;
    blocks.accept(previous);
  }

  private int scoreBefore(Content content) {
    if (previous == null || afterMarker || !Objects.equals(previous.page(), locator.page())) {
      return BreakScore.FORCED;
    }
    if (previous.kind() == Kind.TABLE_HEADER && content.kind() == Kind.TABLE_ROW) {
      return BreakScore.GLUED;
    }
    boolean betweenBlocks = breakScore > BreakScore.PART && BreakScore.isWithinSection(breakScore);
    return betweenBlocks && isLeadIn(previous) ? BreakScore.afterLeadIn(breakScore) : breakScore;
  }

  /** A paragraph that ends in a colon, or a label such as "Note", belongs with what follows. */
  private static boolean isLeadIn(Block block) {
    String text = block.text().text();
    int last = text.codePointBefore(text.length());
    boolean label =
        text.length() <= MAX_LABEL_CHARS
            && Character.isLetter(last)
            && block.content().margin().otherLines().isEmpty();
    return block.kind() == Kind.PROSE && (label || last == ':' || last == '：');
  }
}
