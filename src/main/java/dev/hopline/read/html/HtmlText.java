package dev.hopline.read.html;

import dev.hopline.core.Internal;
import org.jsoup.Jsoup;

/** The words of a short piece of HTML, such as a title. */
@Internal
public final class HtmlText {
  private HtmlText() {}

  public static String of(String fragment) {
    return Jsoup.parseBodyFragment(fragment).text();
  }
}
