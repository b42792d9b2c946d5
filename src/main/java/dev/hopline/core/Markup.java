package dev.hopline.core;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the markup that authors mix into markdown from text that only looks like it. */
@Internal
public final class Markup {
  /** An attribute list such as <code>{ #install }</code> or <code>{.wide lang=en}</code>. */
  public static final Pattern ATTRIBUTES =
      Pattern.compile(
          "\\{:? *+(?:#[^\\s{}]++|\\.[a-z][\\w-]*+)(?: ++(?:[#.]|\\w++=)[^\\s{}]++){0,8} *+}");

  private static final Pattern TAG = Pattern.compile("</?([A-Za-z][A-Za-z0-9-]*+)");
  private static final Set<String> BREAKING =
      names(
          "article aside blockquote br caption center dd details div dl dt figcaption figure footer"
              + " h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody"
              + " tfoot thead tr ul");
  private static final Set<String> INLINE =
      names(
          "a abbr b big cite code col colgroup del dfn em font i iframe img ins kbd mark picture q"
              + " rp rt ruby s samp small span strike strong sub sup svg td th tt u var wbr");

  /** Elements whose names also serve as placeholders, as in {@code run <input> <output>}. */
  private static final Set<String> AMBIGUOUS =
      names(
          "address audio body button form head html input label object option output path script"
              + " select source style textarea time title video");

  private Markup() {}

  /** The element's name in lower case, or an empty string for a comment or declaration. */
  public static String tagName(String tag) {
    Matcher name = TAG.matcher(tag);
    return name.lookingAt() ? name.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /** Whether something in angle brackets is HTML, unlike the end of {@code List<String>}. */
  public static boolean isHtml(String tag) {
    Matcher matcher = TAG.matcher(tag);
    if (!matcher.lookingAt()) {
      return tag.startsWith("<!") && !tag.startsWith("<![CDATA[");
    }
    if (tag.contains("=")) {
      return true;
    }
    String written = matcher.group(1);
    String name = written.toLowerCase(Locale.ROOT);
    boolean capitals = written.length() > 1 && written.equals(name.toUpperCase(Locale.ROOT));
    if (!written.equals(name) && !capitals) {
      return false;
    }
    return BREAKING.contains(name)
        || INLINE.contains(name)
        || (tag.startsWith("</") && AMBIGUOUS.contains(name));
  }

  /** Whether a browser starts a new line at this element. */
  public static boolean breaksLine(String tagName) {
    return BREAKING.contains(tagName);
  }

  private static Set<String> names(String names) {
    return Set.of(names.split(" ", -1));
  }
}
