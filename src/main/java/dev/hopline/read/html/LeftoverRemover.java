package dev.hopline.read.html;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.read.clean.Boilerplate;
import dev.hopline.read.write.Escapes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * Removes the menus, teasers and boilerplate that {@link Clutter} cannot recognise by markup,
 * judging by their structure and text.
 */
final class LeftoverRemover {
  private static final int SHORT_CHARS = 200;
  private static final int MENU_LINKS = 3;
  private static final int HEADLINE_CHARS = 30;
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)\\W{0,3}(?:(?:this )?page (?:was )?)?(?:last (?:updated|modified|edited|built)"
              + "|generated|rendered|served|loaded|cached|built|request id|build)\\b.{0,40}\\d.*");

  private static final Pattern MORE_TO_READ =
      Pattern.compile(
          "(?i)\\b(?:related|more|also|next|popular|trending|latest|recommended|share|follow us)\\b");

  private LeftoverRemover() {}

  static void dropFromPage(MeasuredElement main) {
    main.walk(
        box -> {
          if (box != main && (isBoilerplate(box) || isMenu(box, main))) {
            box.drop();
          }
          return !box.is("pre", "code");
        });
    dropClosingStamps(main);
  }

  /** Short links, and little else, outside any part that is marked as content. */
  private static boolean isMenu(MeasuredElement box, MeasuredElement main) {
    if (!main.is("body") || !box.block || box.links < MENU_LINKS || box.is("tr", "tbody")) {
      return false;
    }
    return box.unlinkedChars() <= 2 * box.links
        && box.linkChars < 15 * box.links
        && box.chars < main.chars
        && !followsHeading(box);
  }

  private static boolean followsHeading(MeasuredElement box) {
    Element before = box.element.previousElementSibling();
    return before != null && before.normalName().matches("h[2-6]|p");
  }

  static void dropFromArticle(
      MeasuredElement article, MeasuredElement core, @Nullable String title) {
    Set<MeasuredElement> spared = new HashSet<>(core.lineage());
    article.walk(
        box -> {
          if (!spared.contains(box)
              && (isBoilerplate(box)
                  || (isLinks(box) && !isSectionOfLinks(box, core))
                  || repeats(box, title))) {
            box.drop();
          }
          boolean whole = box.is("pre", "code", "table") || isSectionOfLinks(box, core);
          return !whole || spared.contains(box);
        });
    dropRepeatedImages(article, title);
    dropClosingStamps(article);
    dropClosingHeadings(article);
  }

  /** Publishing systems fill in a missing alt text with the title, or give all pictures one. */
  private static void dropRepeatedImages(MeasuredElement article, @Nullable String title) {
    Set<String> seen = new HashSet<>(Set.of(requireNonNullElse(title, "")));
    for (MeasuredElement image : article.find(box -> box.is("img"))) {
      boolean inTable = image.parent != null && image.parent.is("td");
      if (!seen.add(Escapes.oneLine(image.element.attr("alt"))) && !inTable) {
        image.drop();
      }
    }
  }

  /** What is left of a box of comments or links. */
  private static void dropClosingHeadings(MeasuredElement article) {
    article.measure();
    List<MeasuredElement> blocks =
        article.find(box -> box.chars > 0 && (box.isParagraph() || box.ownProse > 0));
    for (int at = blocks.size() - 1; at > 0 && blocks.get(at).headingLevel() > 1; at--) {
      if (blocks.get(at).element.nextSibling() instanceof TextNode text && !text.isBlank()) {
        return;
      }
      blocks.get(at).drop();
    }
  }

  private static boolean repeats(MeasuredElement box, @Nullable String title) {
    return box.headingLevel() == 1 && title != null && title.contains(box.text());
  }

  private static boolean isLinks(MeasuredElement box) {
    return box.block
        && box.headingLevel() == 0
        && !box.is("li")
        && box.prose == 0
        && box.linkChars * 10 > box.chars * 7
        && (box.links >= MENU_LINKS || box.linkChars >= HEADLINE_CHARS);
  }

  /** A list of links under a heading of the text itself, unless that only offers more to read. */
  private static boolean isSectionOfLinks(MeasuredElement box, MeasuredElement core) {
    Element before = box.is("ul", "ol") ? box.element.previousElementSibling() : null;
    return core.equals(box.parent)
        && before != null
        && before.normalName().matches("h[1-6]")
        && !MORE_TO_READ.matcher(before.text()).find();
  }

  private static boolean isBoilerplate(MeasuredElement box) {
    return box.block
        && box.chars > 0
        && box.chars <= SHORT_CHARS
        && box.isParagraph()
        && !box.is("td", "th", "pre")
        && box.headingLevel() == 0
        && Boilerplate.matches(box.text());
  }

  /** A teaser is a linked headline or picture with a line or two about another page. */
  static void dropTeasers(MeasuredElement body, Set<MeasuredElement> spared) {
    body.walk(
        box -> {
          List<MeasuredElement> teasers =
              box.kept().stream()
                  .filter(child -> !spared.contains(child) && isTeaser(child))
                  .toList();
          if (teasers.size() >= MENU_LINKS) {
            teasers.forEach(MeasuredElement::drop);
          }
          return true;
        });
  }

  private static boolean isTeaser(MeasuredElement box) {
    return box.is("div", "li", "article", "section")
        && box.links > 0
        && box.chars < 3 * SHORT_CHARS
        && !box.find(inner -> inner != box && isLinkedHeadline(inner)).isEmpty();
  }

  private static boolean isLinkedHeadline(MeasuredElement box) {
    return box.block && box.chars >= 15 && box.linkChars == box.chars;
  }

  /** Lines such as "Generated in 0.02 s" would make every fetch look like a change. */
  private static void dropClosingStamps(MeasuredElement content) {
    content.measure();
    List<MeasuredElement> lines = content.find(box -> box.chars > 0 && box.isParagraph());
    for (int at = lines.size() - 1; at > 0; at--) {
      MeasuredElement line = lines.get(at);
      boolean isStamp =
          line.chars <= SHORT_CHARS
              && line.is("p", "div", "address", "center")
              && STAMP.matcher(line.text()).matches();
      if (!isStamp) {
        return;
      }
      line.drop();
    }
  }
}
