package dev.hopline.read.html;

import dev.hopline.core.Threads;
import dev.hopline.read.write.Escapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * An HTML element with counts of the text, prose and links in it, called a box in this package. It
 * can be marked as dropped, which is cheaper than removing it from the DOM.
 */
final class MeasuredElement {
  /** A run of text this long, and mostly not links, is prose. */
  private static final int PROSE_CHARS = 60;

  private static final int SENTENCE_CHARS = 20;

  /** One Chinese, Japanese or Korean character says as much as this many letters. */
  private static final int IDEOGRAPH_WEIGHT = 3;

  private static final Set<String> BLOCKS =
      Set.of(
          ("address article aside blockquote body caption center dd details dir div dl dt fieldset"
                  + " figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li"
                  + " main menu nav ol p pre section summary table tbody td tfoot th thead tr ul")
              .split(" ", -1));

  private static final Pattern RAISED_STYLE = Pattern.compile("vertical-align: ?super");

  final Element element;
  final @Nullable MeasuredElement parent;
  final List<MeasuredElement> children = new ArrayList<>();
  private final boolean inLink;
  private final int directChars;
  private boolean dropped;

  /** Whether it is or holds a block, so that it cannot be part of a line. */
  final boolean block;

  // Set by measure(), for this box and all in it that is not dropped.
  int chars;
  int linkChars;
  int links;
  int prose;

  /** The characters in code blocks and in tables. */
  int structured;

  /** The prose that stands in this box itself, not in a block within it. */
  int ownProse;

  MeasuredElement(Element element, @Nullable MeasuredElement parent) {
    Threads.stopIfInterrupted();
    this.element = element;
    this.parent = parent;
    this.inLink = isLink() || (parent != null && parent.inLink);
    this.dropped = parent != null && Clutter.isInvisible(element);
    int direct = 0;
    for (Node node : dropped ? List.<Node>of() : element.childNodes()) {
      if (node instanceof Element child) {
        children.add(new MeasuredElement(child, this));
      } else if (node instanceof TextNode text) {
        direct += weight(text.getWholeText());
      }
    }
    this.directChars = direct;
    this.block = BLOCKS.contains(tag()) || children.stream().anyMatch(child -> child.block);
  }

  private static int weight(String text) {
    int weight = 0;
    for (int at = 0; at < text.length(); at++) {
      char character = text.charAt(at);
      if (character >= 0x3040 && character <= 0xD7A3) {
        weight += IDEOGRAPH_WEIGHT;
      } else if (character > ' ' && character != 0xA0) {
        weight++;
      }
    }
    return weight;
  }

  String tag() {
    return element.normalName();
  }

  boolean is(String... tags) {
    return Arrays.asList(tags).contains(tag());
  }

  boolean isLink() {
    return is("a") && element.hasAttr("href");
  }

  boolean isStruck() {
    return is("del", "s", "strike") || element.attr("style").contains("line-through");
  }

  boolean isRaised() {
    return is("sup") || RAISED_STYLE.matcher(element.attr("style")).find();
  }

  /** From 1 to 6, or 0 if this is no heading. */
  int headingLevel() {
    return is("h1", "h2", "h3", "h4", "h5", "h6") ? tag().charAt(1) - '0' : 0;
  }

  void drop() {
    dropped = true;
  }

  List<MeasuredElement> kept() {
    return children.stream().filter(child -> !child.dropped).toList();
  }

  /** Visits this box and those kept in it, in reading order, entering those that pass. */
  void walk(Predicate<MeasuredElement> enter) {
    if (!dropped && enter.test(this)) {
      children.forEach(child -> child.walk(enter));
    }
  }

  /** This box and those kept in it that pass the test, in reading order. */
  List<MeasuredElement> find(Predicate<MeasuredElement> test) {
    List<MeasuredElement> found = new ArrayList<>();
    walk(
        box -> {
          if (test.test(box)) {
            found.add(box);
          }
          return true;
        });
    return found;
  }

  /** This box and those around it, innermost first. */
  List<MeasuredElement> lineage() {
    List<MeasuredElement> lineage = new ArrayList<>();
    for (MeasuredElement box = this; box != null; box = box.parent) {
      lineage.add(box);
    }
    return lineage;
  }

  /** The text that is kept, on one line. */
  String text() {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return Escapes.oneLine(text.toString());
  }

  private void appendText(StringBuilder text) {
    text.append(block || is("br") ? " " : "");
    forEachNode(text::append, child -> child.appendText(text));
  }

  /** Goes through the text and the kept boxes directly in this one. */
  void forEachNode(Consumer<String> onText, Consumer<MeasuredElement> onBox) {
    Threads.stopIfInterrupted();
    Iterator<MeasuredElement> boxes = children.iterator();
    for (Node node : dropped ? List.<Node>of() : element.childNodes()) {
      if (node instanceof TextNode text) {
        onText.accept(text.getWholeText());
      } else if (node instanceof Element) {
        MeasuredElement child = boxes.next();
        if (!child.dropped) {
          onBox.accept(child);
        }
      }
    }
  }

  void measure() {
    Threads.stopIfInterrupted();
    chars = directChars;
    linkChars = inLink ? directChars : 0;
    links = isLink() ? 1 : 0;
    prose = 0;
    structured = 0;
    int inlineChars = chars;
    int inlineLinkChars = linkChars;
    for (MeasuredElement child : kept()) {
      child.measure();
      chars += child.chars;
      linkChars += child.linkChars;
      links += child.links;
      prose += child.prose;
      structured += child.structured;
      inlineChars += child.block ? 0 : child.chars;
      inlineLinkChars += child.block ? 0 : child.linkChars;
    }
    boolean isProse = block && inlineChars >= PROSE_CHARS && inlineLinkChars * 3 < inlineChars * 2;
    ownProse = isProse ? inlineChars - inlineLinkChars : 0;
    prose += ownProse;
    if (is("pre") || (is("tr") && kept().size() > 1 && prose * 2 < chars)) {
      structured = chars - linkChars;
    }
  }

  /** Whether it is a few words within running text. */
  boolean isInSentence() {
    return !block && parent != null && parent.directChars >= SENTENCE_CHARS;
  }

  boolean holds(String... tags) {
    return is(tags) || children.stream().anyMatch(child -> !child.dropped && child.holds(tags));
  }

  /** Whether it is a block of text with no other block in it. */
  boolean isParagraph() {
    return block && children.stream().noneMatch(child -> child.block && !child.dropped);
  }

  int unlinkedChars() {
    return chars - linkChars;
  }
}
