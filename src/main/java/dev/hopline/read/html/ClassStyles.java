package dev.hopline.read.html;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Finds the classes by which a style sheet strikes out or raises text, as exports do. */
final class ClassStyles {
  /** Only a rule for one class alone, since others depend on where the element stands. */
  private static final Pattern RULE =
      Pattern.compile(
          "(?:^|[}>/;])\\s*+(?:span|p)?\\.([\\w-]{1,60}+)\\s*+\\{([^{}]{0,1000}+)(?=})");

  private static final Pattern MEANINGFUL = Pattern.compile("line-through|vertical-align: ?super");

  private ClassStyles() {}

  /** Copies those rules, from the page's own styles and from {@code moreCss}, onto its elements. */
  static void apply(Document page, String moreCss) {
    String css =
        page.select("style").stream().map(Element::data).collect(Collectors.joining("}", "", "}"))
            + moreCss;
    Map<String, String> styleByClass = new HashMap<>();
    Matcher rule = RULE.matcher(css);
    while (rule.find()) {
      MEANINGFUL
          .matcher(rule.group(2))
          .results()
          .forEach(found -> styleByClass.put(rule.group(1), found.group()));
    }
    for (Element element : styleByClass.isEmpty() ? List.<Element>of() : page.select("[class]")) {
      for (String name : element.classNames()) {
        if (styleByClass.containsKey(name)) {
          element.attr("style", element.attr("style") + ";" + styleByClass.get(name));
        }
      }
    }
  }
}
