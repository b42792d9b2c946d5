package dev.hopline.digest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Changed documents that share a word in their titles, their changed sections or their folders. */
record Theme(String label, List<ChangedDocument> documents) {
  private static final int MOST_THEMES = 8;

  /** A word that nearly all documents have, such as the site's name, sets none of them apart. */
  private static final double LARGEST_SHARE = 0.8;

  /** Makes a theme of the word that most of the remaining documents have, again and again. */
  static List<Theme> of(List<ChangedDocument> documents) {
    Map<String, Theme> byTerm = new TreeMap<>();
    for (ChangedDocument document : documents) {
      labelsOf(document)
          .forEach(
              (term, word) ->
                  byTerm
                      .computeIfAbsent(term, any -> new Theme(capitalised(word), new ArrayList<>()))
                      .documents()
                      .add(document));
    }
    byTerm.values().removeIf(theme -> theme.documents().size() > LARGEST_SHARE * documents.size());

    List<Theme> themes = new ArrayList<>();
    Set<String> grouped = new HashSet<>();
    while (themes.size() < MOST_THEMES) {
      byTerm
          .values()
          .forEach(theme -> theme.documents().removeIf(one -> grouped.contains(one.id())));
      byTerm.values().removeIf(theme -> theme.documents().size() < 2);
      if (byTerm.isEmpty()) {
        break;
      }
      Theme largest =
          Collections.max(
              byTerm.values(), Comparator.comparingInt(theme -> theme.documents().size()));
      themes.add(new Theme(largest.label(), List.copyOf(largest.documents())));
      largest.documents().forEach(document -> grouped.add(document.id()));
    }
    List<ChangedDocument> rest =
        documents.stream().filter(one -> !grouped.contains(one.id())).toList();
    if (!rest.isEmpty()) {
      themes.add(new Theme(themes.isEmpty() ? "Changes" : "Other changes", rest));
    }
    return themes;
  }

  private static Map<String, String> labelsOf(ChangedDocument document) {
    // A document without a title goes by its id, whose extension says nothing.
    String title =
        document.title().equals(document.id())
            ? document.id().replaceFirst("\\.\\w{1,5}$", "").replace('/', ' ')
            : document.title();
    List<String> path = List.of(document.id().split("/", -1));
    String folder = path.size() < 2 ? "" : path.get(path.size() - 2);
    Map<String, String> labels =
        Terms.of(
            String.join(
                "\n",
                title,
                String.join("\n", document.text().sections()),
                folder.contains(".") ? "" : folder));
    labels
        .values()
        .removeIf(word -> word.length() < 2 || word.chars().anyMatch(Character::isDigit));
    return labels;
  }

  private static String capitalised(String word) {
    int first = Character.charCount(word.codePointAt(0));
    return word.substring(0, first).toUpperCase(Locale.ROOT) + word.substring(first);
  }
}
