package dev.hopline.source.web;

import dev.hopline.core.Internal;
import java.util.List;
import java.util.Locale;
import okhttp3.HttpUrl;

/**
 * Which pages a source takes. A pattern is written as in robots.txt: {@code *} stands for any text
 * and a final {@code $} for the end. One that starts with a slash is matched from the start of the
 * path, and any other anywhere in the address.
 */
@Internal
public record Selection(List<String> include, List<String> exclude, int maxPages) {
  boolean admits(HttpUrl url) {
    return (include.isEmpty() || include.stream().anyMatch(pattern -> matches(pattern, url)))
        && exclude.stream().noneMatch(pattern -> matches(pattern, url));
  }

  private static boolean matches(String pattern, HttpUrl url) {
    String path = url.encodedPath() + (url.query() == null ? "" : "?" + url.encodedQuery());
    String plainPath =
        "/" + String.join("/", url.pathSegments()) + (url.query() == null ? "" : "?" + url.query());
    return pattern.startsWith("/")
        ? matches(pattern, path) || matches(pattern, plainPath)
        : matches("*" + pattern, url.toString()) || matches("*" + pattern, plainPath);
  }

  /** Takes the pieces between stars in turn, so that no pattern can make it backtrack. */
  private static boolean matches(String pattern, String text) {
    String whole =
        pattern.endsWith("$") ? pattern.substring(0, pattern.length() - 1) : pattern + "*";
    String[] pieces = whole.split("\\*", -1);
    if (pieces.length == 1 || !text.startsWith(pieces[0])) {
      return text.equals(whole);
    }
    int at = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      at = text.indexOf(pieces[i], at);
      if (at < 0) {
        return false;
      }
      at += pieces[i].length();
    }
    return text.substring(at).endsWith(pieces[pieces.length - 1]);
  }

  String capWarning(int listed) {
    return String.format(
        Locale.ROOT,
        "Only %,d of the %,d pages were looked at. Raise maxPages, or narrow include.",
        maxPages,
        listed);
  }
}
