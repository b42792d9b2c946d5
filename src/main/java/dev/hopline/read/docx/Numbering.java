package dev.hopline.read.docx;

import dev.hopline.core.Texts;
import dev.hopline.read.office.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts list items and numbered headings, whose numbers a Word file does not store. */
final class Numbering {
  static final int LEVELS = 9;

  private static final Pattern PLACEHOLDER = Pattern.compile("%([1-9])");
  private static final int MAX_LABEL_CHARS = 60;
  private static final List<String> ROMAN_ONES =
      List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix");

  /** An item's depth from 0, and its number as Word shows it; that is empty for a bullet. */
  record Item(int level, String label) {}

  private final Map<String, Xml> definitions = new HashMap<>();
  private final Map<String, Xml> lists = new HashMap<>();

  /** Lists of one definition count on from each other, unless one says where it starts. */
  private final Map<String, int[]> counts = new HashMap<>();

  Numbering(Xml numbering) {
    for (Xml definition : numbering.children("abstractNum")) {
      definitions.put(definition.attribute("abstractNumId"), definition);
    }
    numbering.children("num").forEach(list -> lists.put(list.attribute("numId"), list));
  }

  /** Counts the next item of a list; null if the id names none. */
  @Nullable Item next(String listId, int wantedLevel) {
    if (listId.isEmpty() || listId.equals("0")) {
      return null;
    }
    int level = Math.min(wantedLevel, LEVELS - 1);
    Xml list = lists.getOrDefault(listId, Xml.ABSENT);
    String key =
        list.at("lvlOverride").exists() ? "list " + listId : list.at("abstractNumId").value();
    int[] count = counts.computeIfAbsent(key, unused -> new int[LEVELS]);
    for (int at = 0; at < LEVELS; at++) {
      count[at] = at < level ? Math.max(1, count[at]) : at == level ? count[at] + 1 : 0;
    }
    Xml format = format(list, level);
    if (format.at("numFmt").value().equals("bullet")) {
      return new Item(level, "");
    }
    String label =
        PLACEHOLDER
            .matcher(Texts.head(format.at("lvlText").value(), MAX_LABEL_CHARS))
            .replaceAll(place -> number(list, Integer.parseInt(place.group(1)) - 1, count));
    return new Item(level, label.strip());
  }

  private Xml format(Xml list, int level) {
    Xml own = atLevel(list.children("lvlOverride"), level).at("lvl");
    Xml definition = definitions.getOrDefault(list.at("abstractNumId").value(), Xml.ABSENT);
    return own.exists() ? own : atLevel(definition.children("lvl"), level);
  }

  private static Xml atLevel(List<Xml> levels, int level) {
    return levels.stream()
        .filter(one -> one.attribute("ilvl").equals(String.valueOf(level)))
        .findFirst()
        .orElse(Xml.ABSENT);
  }

  private String number(Xml list, int level, int[] count) {
    Xml format = format(list, level);
    Xml restart = atLevel(list.children("lvlOverride"), level).at("startOverride");
    int number = restart.number(format.at("start").number(1)) + Math.max(1, count[level]) - 1;
    String kind = format.at("numFmt").value();
    String written = String.valueOf(number);
    if (kind.endsWith("Letter") && number >= 1 && number <= 26) {
      written = Character.toString('a' + number - 1);
    } else if (kind.endsWith("Roman") && number < 40) {
      written = "x".repeat(number / 10) + ROMAN_ONES.get(number % 10);
    }
    return kind.startsWith("upper") ? written.toUpperCase(Locale.ROOT) : written;
  }
}
