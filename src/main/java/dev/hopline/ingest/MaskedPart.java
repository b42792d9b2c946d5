package dev.hopline.ingest;

import dev.hopline.read.clean.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A part of a document for the {@link ModelCleaner}, with placeholders where its code was. */
final class MaskedPart {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\[\\[kept (\\d{1,9})]]");
  private static final Pattern INLINE_CODE = Pattern.compile("`[^`\\n]++`");

  /** Scripts without spaces count by the character. */
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]|[\\p{L}\\p{N}&&[^\\p{IsHan}]]++");

  private static final Pattern LINK_TARGET = Pattern.compile("]\\([^\\s()]*+\\)");
  private static final double MAX_INVENTED = 0.02;
  private static final double MAX_LOST = 1 / 3.0;

  private final StringBuilder masked = new StringBuilder();
  private final List<String> kept = new ArrayList<>();

  private MaskedPart() {}

  /** Cuts between blocks. A block too long for one part is hidden like code. */
  static List<MaskedPart> split(String markdown, int maxChars) {
    List<MaskedPart> parts = new ArrayList<>(List.of(new MaskedPart()));
    int[] end = {0};
    Stretch.split(
        markdown,
        stretch -> {
          String text = stretch.text();
          boolean hide =
              stretch.kind() == Stretch.Kind.CODE
                  || text.length() > maxChars
                  || PLACEHOLDER.matcher(text).find();
          if (!hide && parts.get(parts.size() - 1).masked.length() + text.length() > maxChars) {
            parts.add(new MaskedPart());
          }
          parts.get(parts.size() - 1).add(markdown.substring(end[0], stretch.start()), text, hide);
          end[0] = stretch.end();
        });
    return parts;
  }

  private void add(String gap, String text, boolean hide) {
    masked.append(masked.isEmpty() ? "" : gap).append(hide ? "[[kept " + kept.size() + "]]" : text);
    if (hide) {
      kept.add(text);
    }
  }

  String masked() {
    return masked.toString();
  }

  String original() {
    return unmasked(masked());
  }

  boolean hasText() {
    return !words(masked()).isEmpty();
  }

  String unmasked(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(kept.get(Integer.parseInt(found.group(1)))));
  }

  /**
   * Why a cleaned version must be rejected, as a phrase such as "changed code"; null if it is
   * acceptable.
   */
  @Nullable String objectionTo(String cleaned) {
    if (!all(PLACEHOLDER, cleaned).equals(all(PLACEHOLDER, masked()))
        || !all(INLINE_CODE, cleaned).equals(all(INLINE_CODE, masked()))) {
      return "changed code";
    }
    List<String> before = words(masked());
    List<String> after = words(cleaned);
    List<String> invented = beyond(after, before);
    if (invented.size() > after.size() * MAX_INVENTED
        || invented.stream().anyMatch(word -> word.chars().anyMatch(Character::isDigit))
        || !beyond(all(LINK_TARGET, cleaned), all(LINK_TARGET, masked())).isEmpty()) {
      return "invented text";
    }
    return beyond(before, after).size() > before.size() * MAX_LOST ? "lost much of the text" : null;
  }

  private static List<String> words(String markdown) {
    return all(
        WORD, LINK_TARGET.matcher(PLACEHOLDER.matcher(markdown).replaceAll("")).replaceAll(" "));
  }

  private static List<String> all(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group).toList();
  }

  /** The items of the first list that the second lacks, or has fewer of. */
  private static List<String> beyond(List<String> items, List<String> others) {
    Map<String, Integer> available = new HashMap<>();
    others.forEach(item -> available.merge(item, 1, Integer::sum));
    List<String> beyond = new ArrayList<>();
    for (String item : items) {
      if (available.merge(item, -1, Integer::sum) < 0) {
        beyond.add(item);
      }
    }
    return beyond;
  }
}
