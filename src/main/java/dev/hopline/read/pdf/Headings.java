package dev.hopline.read.pdf;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a document's headings, and their levels, by their fonts. */
final class Headings {
  private static final float LARGER = 1.15f;
  private static final int MAX_LINES = 3;
  private static final int MAX_CHARS = 200;
  private static final int MAX_LEVEL = 6;
  private static final int PARAGRAPHS_BEFORE_TITLE = 8;
  private static final Pattern NO_HEADING =
      Pattern.compile("[,;，；。]$|(?i)^(?:fig(?:ure|\\.)|table) ?[\\dIVX]+\\b");
  private static final Pattern SHORT_LABEL =
      Pattern.compile("[\\d. ]{0,9}\\p{Lu}[\\p{L}\\d ,&/’'-]{2,70}");
  private static final Pattern SECTION_NUMBER =
      Pattern.compile("\\d{1,2}((?:\\.\\d{1,2}){0,3})\\.? ");

  private final List<PageBlock.Paragraph> paragraphs;
  private final float bodySize;
  private final Set<PageBlock.Paragraph> headings =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final NavigableSet<Float> sizes = new TreeSet<>();

  Headings(List<PageBlock.Paragraph> paragraphs, float bodySize) {
    this.paragraphs = paragraphs;
    this.bodySize = bodySize;
    Set<Run.Face> proseFaces =
        paragraphs.stream()
            .filter(text -> text.lines().size() > MAX_LINES)
            .map(PageBlock.Paragraph::face)
            .collect(Collectors.toSet());
    for (int at = 0; at < paragraphs.size(); at++) {
      PageBlock.Paragraph paragraph = paragraphs.get(at);
      boolean beforeProse = at + 1 < paragraphs.size() && paragraphs.get(at + 1).lines().size() > 1;
      if (standsOut(paragraph) || (beforeProse && isLabelInOwnFont(paragraph, proseFaces))) {
        headings.add(paragraph);
        sizes.add(paragraph.size());
      }
    }
  }

  private boolean standsOut(PageBlock.Paragraph paragraph) {
    boolean larger = paragraph.size() >= bodySize * LARGER;
    boolean bolder = paragraph.face().bold() && paragraph.size() >= bodySize;
    if ((!larger && !bolder) || paragraph.lines().size() > MAX_LINES) {
      return false;
    }
    String text = String.join(" ", paragraph.lines());
    return text.length() <= MAX_CHARS
        && text.codePoints().filter(Character::isLetter).count() > 1
        && !NO_HEADING.matcher(text).find()
        && !(text.endsWith(".") && (!larger || paragraph.lines().size() > 1));
  }

  /** Publishers' fonts often have names that do not tell that they are bold or italic. */
  private boolean isLabelInOwnFont(PageBlock.Paragraph paragraph, Set<Run.Face> proseFaces) {
    return paragraph.size() >= bodySize
        && paragraph.lines().size() == 1
        && !paragraph.face().font().isEmpty()
        && !proseFaces.isEmpty()
        && !proseFaces.contains(paragraph.face())
        && SHORT_LABEL.matcher(paragraph.lines().get(0)).matches();
  }

  /** From 1 to 6, or 0 if it is no heading. Larger is higher; a longer section number is lower. */
  int levelOf(PageBlock.Paragraph paragraph) {
    if (!headings.contains(paragraph)) {
      return 0;
    }
    int level = (int) sizes.tailSet(paragraph.size(), false).stream().limit(MAX_LEVEL).count() + 1;
    Matcher number = SECTION_NUMBER.matcher(paragraph.lines().get(0));
    if (number.lookingAt() && paragraph.size() < bodySize * LARGER) {
      level += (int) number.group(1).chars().filter(character -> character == '.').count();
    }
    return Math.min(level, MAX_LEVEL);
  }

  /** The heading near the start that is larger than all others. */
  Optional<PageBlock.Paragraph> title() {
    List<PageBlock.Paragraph> largest =
        headings.stream().filter(heading -> heading.size() == sizes.last()).toList();
    return paragraphs.stream()
        .limit(PARAGRAPHS_BEFORE_TITLE)
        .filter(paragraph -> largest.size() == 1 && largest.contains(paragraph))
        .findFirst();
  }
}
