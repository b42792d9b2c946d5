package dev.hopline.read.dialect;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the notes, warnings and tabs of Docusaurus, MyST, MkDocs, GitHub and Obsidian as labels.
 */
final class Admonitions {
  private static final Pattern COLONS =
      Pattern.compile(":{3,}+(?: ?\\{?([A-Za-z][\\w-]*+)}?(?:\\[(.*)]|\\{.*}| ++(.*))?)?");
  private static final Pattern SLASHES =
      Pattern.compile("/{3,}+(?: ([A-Za-z][\\w-]*+)(?: *+\\| *+(.*))?)?");
  private static final Pattern CLOSING_SLASHES = Pattern.compile("(?m)^ *+/{3,}+ *+$");
  private static final Pattern INDENTED =
      Pattern.compile(
          "(?:!!!|\\?\\?\\?\\+?) ([A-Za-z][\\w-]*+)(?: inline(?: end)?)?(?: \"(.*)\")?|===\\+? \"(.*)\"");
  private static final Pattern ALERT = Pattern.compile("( {0,3}> ?)\\[!(\\w{1,20})][+-]?(.*)");
  private static final Set<String> WITHOUT_MEANING =
      Set.of("tab", "tabs", "details", "admonition", "code-group", "tab-item", "tab-set");

  private final boolean hasSlashBlocks;
  private int open;

  Admonitions(String markdown) {
    // Three slashes also start a comment in code that was not fenced.
    this.hasSlashBlocks = CLOSING_SLASHES.matcher(markdown).find();
  }

  /** The label for a line that opens a block, nothing for one that closes it, else null. */
  @Nullable String labelOfFenced(String line) {
    Matcher marker = (hasSlashBlocks && line.startsWith("/") ? SLASHES : COLONS).matcher(line);
    if (!marker.matches() || (marker.group(1) == null && open == 0)) {
      return null;
    }
    open += marker.group(1) == null ? -1 : 1;
    return marker.group(1) == null ? "" : label(marker.group(1), title(marker));
  }

  /** The label for a line that opens a block with an indented body, else null. */
  static @Nullable String labelOfIndented(String line) {
    Matcher marker = INDENTED.matcher(line);
    return marker.matches()
        ? label(requireNonNullElse(marker.group(1), "tab"), title(marker))
        : null;
  }

  static String rewriteAlert(String line) {
    Matcher alert = ALERT.matcher(line);
    return alert.matches()
        ? alert.group(1) + "**" + label(alert.group(2), alert.group(3)) + "**  "
        : line;
  }

  private static String title(Matcher marker) {
    return IntStream.rangeClosed(2, marker.groupCount())
        .mapToObj(marker::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  static String label(String kind, String title) {
    String lower = kind.toLowerCase(Locale.ROOT);
    String plain = title.replace("**", "").strip();
    if (WITHOUT_MEANING.contains(lower)) {
      return plain;
    }
    String name = lower.substring(0, 1).toUpperCase(Locale.ROOT) + lower.substring(1);
    return plain.isEmpty() || plain.equalsIgnoreCase(kind) ? name : name + ": " + plain;
  }
}
