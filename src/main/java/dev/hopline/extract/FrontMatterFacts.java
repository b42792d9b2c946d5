package dev.hopline.extract;

import dev.hopline.core.Metadata;
import dev.hopline.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads facts about a page off its front matter. */
final class FrontMatterFacts {
  /** Keys that tell a site generator how to show the page. */
  private static final Pattern PRESENTATION =
      Pattern.compile(
          "(?:.* )?(?:title|subtitle|description|summary|excerpt|slug|permalink|url|layout|template"
              + "|weight|order|position|draft|image|icon|toc|lang|aliases|keywords)"
              + "|id|uid|(?:sidebar|nav|menu|hide|show|og|seo|redirect|pagination)(?: .*)?");

  private FrontMatterFacts() {}

  /**
   * Where {@code keys} is null, front matter cannot be told from the caller's metadata, and only
   * values that are names count.
   */
  static List<RuleFact> of(String page, Metadata metadata, @Nullable List<String> keys) {
    List<RuleFact> findings = new ArrayList<>();
    new TreeMap<>(metadata.values())
        .forEach(
            (key, value) -> {
              String label = Names.predicate(key.replace('.', ' ').replace('-', ' '));
              if ((keys == null || keys.contains(key))
                  && !(value instanceof Boolean)
                  && Field.isLabel(label)
                  && !PRESENTATION.matcher(label).matches()) {
                for (Object element : value instanceof List<?> list ? list : List.of(value)) {
                  List<Value> values = valuesOf(element.toString(), keys != null);
                  findings.addAll(RuleFact.ofField(page, label, values, key + ": " + element));
                }
              }
            });
    return findings;
  }

  private static List<Value> valuesOf(String text, boolean certain) {
    return Value.allIn(text.replace("[[", "").replace("]]", "")).stream()
        .filter(
            value ->
                certain || (value.isName() && !value.text().matches("[\\p{Ll}\\d\\p{Punct}]+")))
        .toList();
  }
}
