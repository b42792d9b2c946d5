package dev.hopline.chunk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the line of title and headings that is embedded with a chunk, cut to about 60 tokens
 * without a tokenizer.
 */
final class Breadcrumb {
  private static final String SEPARATOR = " > ";

  // Weights are in thirds of a token. No character makes more tokens than it weighs.
  private static final int MAX_WEIGHT = 192;
  private static final int SEPARATOR_WEIGHT = 3;
  private static final int LEAST_USEFUL_WEIGHT = 24;

  private Breadcrumb() {}

  /** When space is short, the title and the innermost headings come first. */
  static String of(@Nullable String title, List<String> headings) {
    String name = title == null ? "" : title.strip();
    List<String> path =
        headings.stream().filter(heading -> !heading.equalsIgnoreCase(name)).toList();
    int pathWeight = path.stream().mapToInt(heading -> weight(heading) + SEPARATOR_WEIGHT).sum();
    String start = shorten(name, Math.max(MAX_WEIGHT / 2, MAX_WEIGHT - pathWeight));

    Deque<String> parts = new ArrayDeque<>();
    int left = MAX_WEIGHT - weight(start);
    for (int i = path.size() - 1; i >= 0; i--) {
      String heading = path.get(i);
      left -= SEPARATOR_WEIGHT;
      if (left < Math.min(weight(heading), LEAST_USEFUL_WEIGHT)) {
        break;
      }
      parts.addFirst(shorten(heading, left));
      left -= weight(parts.getFirst());
    }
    if (!start.isEmpty()) {
      parts.addFirst(start);
    }
    return String.join(SEPARATOR, parts);
  }

  private static String shorten(String text, int maxWeight) {
    int weight = 0;
    int end = 0;
    while (end < text.length()) {
      int character = text.codePointAt(end);
      weight += weight(character);
      if (weight > maxWeight) {
        int space = text.lastIndexOf(' ', end);
        return text.substring(0, space > end / 2 ? space : end);
      }
      end += Character.charCount(character);
    }
    return text;
  }

  private static int weight(String text) {
    return text.codePoints().map(Breadcrumb::weight).sum();
  }

  private static int weight(int character) {
    if (character == ' ' || (character < 128 && Character.isLetter(character))) {
      return 1;
    }
    // WordPiece takes a Hangul syllable apart into its two or three letters.
    return Character.UnicodeScript.of(character) == Character.UnicodeScript.HANGUL ? 7 : 3;
  }
}
