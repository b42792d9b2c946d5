package dev.hopline.read.html;

import dev.hopline.core.Internal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/**
 * The signs in a page's markup of what kind of page it is, such as a redirect or a login form.
 *
 * @param forwardsTo where it sends its visitor in place of showing content
 * @param notForIndexing whether it tells search engines to leave it out, or only waits to reload
 * @param hasPasswordField whether it has one anywhere
 * @param contentAsksForPassword whether one is in its content, and not in a box at its edge
 * @param contentHasForm whether its content has any form or embedded frame
 * @param frame the first links of its navigation, header, footer and style sheets; if it has none,
 *     the names of the landmarks that it has
 */
@Internal
public record PageMarkup(
    @Nullable String forwardsTo,
    boolean notForIndexing,
    boolean hasPasswordField,
    boolean contentAsksForPassword,
    boolean contentHasForm,
    Ending ending,
    List<String> frame) {

  /** Whether it has the tag that closes a page, which one that breaks off lacks. */
  public enum Ending {
    CLOSED,
    OPEN,
    NOT_HTML
  }

  /** The value for a document that is not HTML. */
  public static final PageMarkup NONE =
      new PageMarkup(null, false, false, false, false, Ending.NOT_HTML, List.of());

  private static final int MAX_FRAME_LINKS = 8;

  /** A page with more text than this has something to show before it moves on. */
  private static final int NOTICE_CHARS = 400;

  private static final Pattern REFRESH =
      Pattern.compile("(?is)\\s*+(\\d{1,9})[\\d.]*+[\\s;,]*+(?:url\\s*+=\\s*+)?['\"]?([^'\"]*+).*");
  private static final Pattern NO_INDEX = Pattern.compile("(?i)\\bnoindex\\b|(?:^|,)\\s*none\\b");
  private static final Pattern END_TAG = Pattern.compile("(?i)</(?:body|html)\\s*+>");
  private static final String PASSWORD = "input[type=password]";
  private static final String LANDMARKS = "header, nav, main, article, footer";
  private static final Evaluator MAIN = Selector.evaluatorOf("main, [role=main], article");
  private static final Evaluator FRAME =
      Selector.evaluatorOf(
          "header, nav, footer, aside, dialog, [role~=banner|navigation|contentinfo|dialog],"
              + " #header, #nav, #menu, #footer, #sidebar, .header, .nav, .navbar, .menu, .footer");

  /** The two headers say what the tags of the same names do, and may be absent. */
  public static PageMarkup of(
      String html, @Nullable String refreshHeader, @Nullable String robotsHeader) {
    Document page = HtmlReader.parse(html, "");
    // Those are for browsers without scripts, and many ordinary pages have a refresh there.
    page.select("noscript, template").remove();
    Element tag = page.selectFirst("meta[http-equiv=refresh]");
    Matcher refresh = REFRESH.matcher(tag != null ? tag.attr("content") : "" + refreshHeader);
    boolean movesOn =
        refresh.matches()
            && (Integer.parseInt(refresh.group(1)) == 0
                || page.body().text().length() < NOTICE_CHARS);
    String target = movesOn ? refresh.group(2).strip() : "";
    String robots = page.select("meta[name=robots]").attr("content") + "," + robotsHeader;
    return new PageMarkup(
        target.isEmpty() ? null : target,
        movesOn || NO_INDEX.matcher(robots).find(),
        page.selectFirst(PASSWORD) != null,
        isInContent(PASSWORD, page),
        isInContent("form, iframe", page),
        END_TAG.matcher(html).find() ? Ending.CLOSED : Ending.OPEN,
        frameOf(page));
  }

  private static boolean isInContent(String query, Document page) {
    boolean hasMain = page.selectFirst(MAIN) != null;
    boolean belowHeading = page.selectFirst("h1") == null;
    for (Element element : page.select("h1, " + query)) {
      if (element.nameIs("h1")) {
        belowHeading = true;
      } else if ((hasMain ? element.closest(MAIN) != null : belowHeading)
          && element.closest(FRAME) == null
          && element.parents().stream().noneMatch(Clutter::isInvisible)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> frameOf(Document page) {
    List<String> links =
        page.select("a[href], link[rel=stylesheet][href]").stream()
            .filter(link -> link.nameIs("link") || link.closest(FRAME) != null)
            .map(link -> link.attr("href"))
            .distinct()
            .limit(MAX_FRAME_LINKS)
            .toList();
    return links.isEmpty()
        ? page.select(LANDMARKS).stream().map(Element::normalName).distinct().toList()
        : links;
  }
}
