package dev.hopline.read.clean;

import dev.hopline.core.Internal;
import java.util.Locale;
import java.util.regex.Pattern;

/** The stock phrases of consent banners, newsletter boxes, share buttons and footers. */
@Internal
public final class Boilerplate {
  private static final int MAX_CHARS = 500;
  private static final Pattern RIGHTS = Pattern.compile(".{0,105}\\ball rights reserved\\W*+");

  /** A banner both mentions cookies and asks or excuses; an article on cookies only mentions. */
  private static final Pattern COOKIES =
      Pattern.compile(
          "(?i)\\b(?:we|site|website|partners) (?:\\w++ ){0,3}uses? (?:\\w++ ){0,2}cookies"
              + "|(?:verwende[nt]|nutz(?:en|t)|utilis(?:ons|e) des|utiliza(?:mos)?|usamos) cookies");

  private static final Pattern CONSENT =
      Pattern.compile(
          "(?iu)accept|agree|consent|continu|experience|privacy|policy|personali[sz]|analy[sz]"
              + "|improve|stimm|akzept|erlebnis|expérience|experiencia|acept");
  private static final Pattern OPENING =
      Pattern.compile(
          "(?iu)\\W{0,5}(?:(?:sign up|subscribe|join)\\b.{0,60}\\b(?:newsletters?|mailing list|inbox)"
              + "|(?:get|receive)\\b.{0,80}\\b(?:in|to) your inbox"
              + "|(?:©|copyright (?:©|\\(c\\))?) ?\\d{4}"
              + "|(?:follow|like) us on\\b|(?:like|enjoy(?:ed)?) this \\w++\\? (?:share|subscribe|sign up)"
              + "|this (?:post|article) (?:may )?contains? affiliate|by (?:continuing|clicking|subscribing|signing up)\\b.{0,80}\\b(?:agree|consent))");
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)\\W{0,5}(?:(?:(?:accept|reject|allow|decline)(?: all)?(?: cookies)|(?:accept|reject) all"
              + "|(?:cookie|privacy) (?:settings|preferences)|manage (?:cookies|preferences|consent)"
              + "|skip to (?:main )?(?:content|navigation)|back to top|advert(?:isement)?"
              + "|(?:story|article) continues below(?: advertisement)?"
              + "|share (?:this(?: article| post| page| story)?|(?:this )?(?:on|via) (?:facebook|twitter|x|linkedin|whatsapp|email))"
              + "|was this (?:page|article) helpful|edit (?:this page|on github)"
              + "|enter your email(?: address)?|(?:you can )?unsubscribe at any time)\\W{0,5}){1,6}");

  private Boilerplate() {}

  /** Whether a paragraph, as plain text on one line, is boilerplate. */
  public static boolean matches(String text) {
    if (text.length() > MAX_CHARS) {
      return false;
    }
    // Looking for a word first is much faster than the patterns that need it.
    String lower = text.toLowerCase(Locale.ROOT);
    return LABEL.matcher(text).matches()
        || OPENING.matcher(text).lookingAt()
        || (lower.contains("reserved") && RIGHTS.matcher(lower).matches())
        || (lower.contains("cookies")
            && COOKIES.matcher(text).find()
            && CONSENT.matcher(text).find());
  }
}
