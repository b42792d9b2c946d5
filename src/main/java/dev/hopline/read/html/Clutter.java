package dev.hopline.read.html;

import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Recognises by tag, role and class name the parts of a page that are not its content. */
final class Clutter {
  private static final Set<String> UNSEEN_TAGS =
      words(
          "script style noscript template svg canvas iframe object embed video audio select"
              + " textarea input datalist dialog map rt rp annotation annotation-xml title");
  private static final Set<String> UNSEEN_CLASSES =
      words(
          "sr-only visually-hidden visuallyhidden screen-reader-text screen-reader-only"
              + " element-invisible headerlink hash-link linenos lineno line-numbers-rows gutter"
              + " mw-editsection");
  private static final Pattern UNSEEN_STYLE =
      Pattern.compile("(?i)display\\s*+:\\s*+none|visibility\\s*+:\\s*+hidden");
  private static final Set<String> FRAME_ROLES =
      words(
          "navigation banner contentinfo complementary search dialog alertdialog menu menubar"
              + " toolbar tablist");

  /** Words of class names and ids that mark the frame around any page. */
  private static final Set<String> FRAME_WORDS =
      words(
          "nav navbar navigation subnav topnav sidenav menubar breadcrumb breadcrumbs crumbs"
              + " footer masthead topbar sidebar rail pagination pager toc skip cookie cookies"
              + " consent gdpr modal popup newsletter share sharing sharebar sharedaddy social"
              + " addthis ad ads advert advertisement advertising adsense dfp sponsored promo"
              + " related relatedposts recirculation recommended trending comment comments disqus"
              + " noprint nocontent");

  /** Words that mark what surrounds an article, but may be the content of another page. */
  private static final Set<String> ARTICLE_FRAME_WORDS =
      words(
          "menu byline author bio meta metadata timestamp dateline date tags credit credits"
              + " subscribe subscription signup login paywall cta widget teaser popular more"
              + " readmore prev previous next toolbar tools rating gallery slideshow carousel"
              + " copyright disclaimer banner print");

  /** After one of these, a word describes the box and does not name it: "has-sidebar". */
  private static final Set<String> QUALIFIERS = words("has with no without tag category is");

  private static final Set<String> NOTE_WORDS =
      words("note admonition callout alert warning tip caution footnote footnotes");
  private static final Pattern WORD_BREAK = Pattern.compile("[^A-Za-z]++|(?<=[a-z])(?=[A-Z])");

  /** A stretch of a generated id, whose letters may spell a word such as "ad" by chance. */
  private static final Pattern RANDOM_PART =
      Pattern.compile(
          "(?i)(?<![a-z\\d])(?=[a-f]*+\\d)[a-f\\d]{4,}+(?![a-z\\d])|[a-z\\d]*?\\d[a-z]++\\d[a-z\\d]*+");

  private static final int MAX_NAME_CHARS = 1_000;

  private Clutter() {}

  /** Tab panels and folded answers are hidden too, but a reader can open them. */
  static boolean isInvisible(Element element) {
    if (UNSEEN_TAGS.contains(element.normalName())) {
      return true;
    }
    if (element.attributesSize() == 0) {
      return false;
    }
    boolean hidden =
        (element.hasAttr("hidden") && !element.attr("hidden").equals("until-found"))
            || element.attr("aria-hidden").equals("true")
            || UNSEEN_STYLE.matcher(element.attr("style")).find();
    boolean opens =
        element.attr("role").equals("tabpanel")
            || (element.hasAttr("aria-labelledby") && !element.attr("role").contains("dialog"));
    return (hidden && !opens && !element.normalName().equals("main"))
        || !Collections.disjoint(element.classNames(), UNSEEN_CLASSES);
  }

  /** Whether the box is a part of the frame that a site puts around every page. */
  static boolean isFrame(MeasuredElement box) {
    if (isAlwaysContent(box)) {
      return false;
    }
    if (box.is("aside")) {
      return Collections.disjoint(namesOf(box), NOTE_WORDS)
          && !box.element.attr("role").matches("note|doc-\\w+");
    }
    if (box.is("footer")) {
      return box.parent == null || !box.parent.is("blockquote");
    }
    List<String> names = namesOf(box);
    boolean quotesPost = names.contains("social") && box.holds("blockquote");
    return box.is("nav")
        || FRAME_ROLES.contains(box.element.attr("role"))
        || (!Collections.disjoint(names, FRAME_WORDS) && !quotesPost);
  }

  static boolean surroundsArticle(MeasuredElement box) {
    if (box.is("header")) {
      return box.holds("h1") || !box.holds("h2", "h3", "h4");
    }
    return !isAlwaysContent(box)
        && (box.is("form") || !Collections.disjoint(namesOf(box), ARTICLE_FRAME_WORDS));
  }

  /** Captions and credits are mostly about the photographer; the picture's alt text stays. */
  static boolean isCaption(MeasuredElement box) {
    return !box.holds("img", "table", "pre")
        && (box.is("figcaption") || (!box.is("caption") && namesOf(box).contains("caption")));
  }

  private static boolean isAlwaysContent(MeasuredElement box) {
    return box.is("body", "main", "code", "pre", "tr", "td", "th", "h1") || box.isInSentence();
  }

  private static List<String> namesOf(MeasuredElement box) {
    Element element = box.element;
    if (element.attributesSize() == 0) {
      return List.of();
    }
    String names = element.className() + " " + (isNamedAfterItsHeading(box) ? "" : element.id());
    List<String> words = new ArrayList<>();
    for (String name : Texts.head(names, MAX_NAME_CHARS).split("\\s++", -1)) {
      WORD_BREAK
          .splitAsStream(RANDOM_PART.matcher(name).replaceAll("-"))
          .map(word -> word.toLowerCase(Locale.ROOT))
          .takeWhile(word -> !QUALIFIERS.contains(word))
          .forEach(words::add);
    }
    return words;
  }

  /** In a manual, the section on cookies has the id "cookies". */
  private static boolean isNamedAfterItsHeading(MeasuredElement box) {
    return box.headingLevel() > 0
        || box.is("dt", "a", "span")
        || ((box.is("section") || box.element.hasClass("section"))
            && !box.element.id().equals("comments")
            && box.children.stream().limit(3).anyMatch(child -> child.headingLevel() > 0));
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" ", -1));
  }
}
