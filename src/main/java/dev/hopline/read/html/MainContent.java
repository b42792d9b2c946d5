package dev.hopline.read.html;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page's content. It starts from the <em>core</em>, the box that holds the most prose in
 * paragraphs of its own, and widens from there. An article is cut out closely. Any other page, such
 * as a manual or a price list, loses only its frame, because there short lines are content.
 */
final class MainContent {
  /** With less prose than this, a page is not treated as an article. */
  private static final int ARTICLE_PROSE = 300;

  private static final double CLUTTER_PENALTY = 0.25;
  private static final double BODY_BONUS = 1.5;
  private static final double[] SHARE_BY_DISTANCE = {1, 0.5, 0.25};
  private static final Pattern BODY_NAME =
      Pattern.compile("(?i)(?:article|entry|post|story)[-_]{0,2}(?:body|content|text)");

  private static final Pattern PRICE = Pattern.compile("\\p{Sc} ?\\d|\\d ?\\p{Sc}");
  private static final int MAX_PRICE_CHARS = 25;

  private final MeasuredElement body;
  private final Map<MeasuredElement, Double> scores = new LinkedHashMap<>();

  private MainContent(MeasuredElement body) {
    this.body = body;
  }

  /** The box to write out; the clutter in it has been dropped. */
  static MeasuredElement of(MeasuredElement body, PageFacts page) {
    body.measure();
    return new MainContent(body).find(page);
  }

  private MeasuredElement find(PageFacts page) {
    score(body, 1);
    MeasuredElement core =
        scores.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .filter(best -> best.getValue() >= (page.dated() ? ARTICLE_PROSE / 3 : ARTICLE_PROSE))
            .map(Map.Entry::getKey)
            .orElse(null);
    Set<MeasuredElement> spared = new HashSet<>(core == null ? List.of() : core.lineage());
    for (MeasuredElement landmark : landmarks()) {
      spared.addAll(landmark.lineage());
    }
    dropFrame(spared, core);
    body.measure();
    MeasuredElement main = main(core);
    if (core != null && isArticle(core, main, page)) {
      return Article.around(core, page.title());
    }
    LeftoverRemover.dropFromPage(main);
    return main;
  }

  private void score(MeasuredElement box, double trust) {
    if (box.prose == 0) {
      return;
    }
    double own = Clutter.isFrame(box) ? trust * CLUTTER_PENALTY : trust;
    if (box.ownProse > 0) {
      boolean holdsParagraphs = !box.is("p") && box.children.stream().anyMatch(c -> c.is("br"));
      MeasuredElement holder = holdsParagraphs || box.parent == null ? box : box.parent;
      for (int distance = 0; distance < SHARE_BY_DISTANCE.length && holder != null; distance++) {
        double bonus = isNamedBody(holder) ? BODY_BONUS : 1;
        scores.merge(holder, box.ownProse * own * bonus * SHARE_BY_DISTANCE[distance], Double::sum);
        holder = holder.parent;
      }
    }
    for (MeasuredElement child : box.kept()) {
      score(child, own);
    }
  }

  private static boolean isNamedBody(MeasuredElement box) {
    return box.element.attr("itemprop").contains("articleBody")
        || BODY_NAME.matcher(box.element.className()).find();
  }

  /** What marks the content, so that a wrapper around it is no frame whatever its class. */
  private List<MeasuredElement> landmarks() {
    return body.find(MainContent::isMain).stream().limit(1).toList();
  }

  private static boolean isMain(MeasuredElement box) {
    return box.is("main") || box.element.attr("role").equals("main");
  }

  private void dropFrame(Set<MeasuredElement> spared, @Nullable MeasuredElement core) {
    body.walk(
        box -> {
          boolean frame = Clutter.isFrame(box) || (box.is("header") && isSiteHeader(box));
          if (frame && !spared.contains(box) && !holdsThePage(box, core)) {
            box.drop();
          }
          // Highlighters have classes such as "comment".
          return !box.is("pre", "code");
        });
  }

  private static boolean isSiteHeader(MeasuredElement header) {
    return header.links > 1
        && header.prose == 0
        && header.lineage().stream().noneMatch(box -> isMain(box) || box.is("article", "section"));
  }

  /** Without a core, only its size and its title tell a badly named wrapper from a frame. */
  private boolean holdsThePage(MeasuredElement box, @Nullable MeasuredElement core) {
    if (box.is("nav", "footer", "aside", "header")
        || box.unlinkedChars() * 2 < body.unlinkedChars()) {
      return false;
    }
    return core == null && !box.find(inner -> inner.headingLevel() == 1).isEmpty();
  }

  private MeasuredElement main(@Nullable MeasuredElement core) {
    List<MeasuredElement> around = core == null ? body.find(MainContent::isMain) : core.lineage();
    return around.stream().filter(box -> isMain(box) && box.chars > 0).findFirst().orElse(body);
  }

  /** Many sites call every page an article, and some call none so. */
  private static boolean isArticle(MeasuredElement core, MeasuredElement main, PageFacts page) {
    boolean manual = main.find(box -> box.is("pre")).size() > 1;
    if (manual && (!page.dated() || isMain(main))) {
      return false;
    }
    boolean mostlyProse = core.prose * 10 >= main.unlinkedChars() * 6;
    Set<MeasuredElement> inCore = new HashSet<>(core.find(box -> true));
    if (main.find(box -> isPrice(box) && !inCore.contains(box)).size() > 1 && main.holds("h1")) {
      return false;
    }
    long sectionsOutside = main.find(box -> headsSection(box) && !inCore.contains(box)).size();
    return page.dated()
        || (mostlyProse && main.structured == core.structured && sectionsOutside < 2);
  }

  private static boolean isPrice(MeasuredElement box) {
    return box.isParagraph() && box.chars < MAX_PRICE_CHARS && PRICE.matcher(box.text()).find();
  }

  /** Unlike the headings over lists of links. */
  private static boolean headsSection(MeasuredElement box) {
    return box.is("h2", "h3", "h4")
        && box.links == 0
        && box.parent != null
        && box.parent.chars > box.chars
        && box.parent.linkChars * 3 < box.parent.chars;
  }
}
