package dev.hopline.chunk;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A heading and what lies under it. Sections are equal only to themselves. */
final class Section {
  private final List<Section> path;
  private final int level;
  private final RichText heading;
  private final int headingTokens;
  private final int roomTokens;

  /** The whole document, which has no heading. */
  Section(@Nullable String title, ChunkBudget budget) {
    this.path = List.of(this);
    this.level = 0;
    this.heading = RichText.verbatim("");
    this.headingTokens = 0;
    this.roomTokens = budget.roomUnder(title, List.of());
  }

  Section(Section parent, int level, RichText heading, @Nullable String title, ChunkBudget budget) {
    this.path = new ArrayList<>(parent.path);
    this.path.add(this);
    this.level = level;
    this.heading = heading;
    this.headingTokens = budget.cost(heading.plain() + "\n");
    this.roomTokens = budget.roomUnder(title, headings());
  }

  int level() {
    return level;
  }

  RichText heading() {
    return heading;
  }

  /** The tokens left for text in a chunk that has this section's headings. */
  int roomTokens() {
    return roomTokens;
  }

  Section parent() {
    return path.get(path.size() - 2);
  }

  List<String> headings() {
    return path.stream()
        .skip(1)
        .map(section -> section.heading.plain().replace('\n', ' '))
        .toList();
  }

  /** The innermost section that holds both this one and the other. */
  Section sharedWith(Section other) {
    int depth = Math.min(path.size(), other.path.size()) - 1;
    while (!path.get(depth).equals(other.path.get(depth))) {
      depth--;
    }
    return path.get(depth);
  }

  /** The sections entered on the way here from {@code from}, outermost first. */
  List<Section> enteredFrom(Section from) {
    return path.subList(sharedWith(from).path.size(), path.size());
  }

  /** What the headings of {@link #enteredFrom} cost as text. */
  int tokensFrom(Section from) {
    int tokens = 0;
    for (Section section : enteredFrom(from)) {
      tokens += section.headingTokens;
    }
    return tokens;
  }
}
