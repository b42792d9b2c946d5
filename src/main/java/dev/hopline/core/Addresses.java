package dev.hopline.core;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Normalises link targets and document ids to addresses, by which links are resolved. A link leads
 * to the documents that share an address with it, whichever was stored first.
 */
@Internal
public final class Addresses {
  private static final Pattern WEB = Pattern.compile("(?i)^https?://(www\\.)?");
  private static final Pattern OTHER_SCHEME = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*:\\S");
  private static final Pattern ENDING =
      Pattern.compile("(/(index|readme))?(\\.(mdx?|markdown|html?|txt|pdf|docx))?/*$");
  private static final int MAX_CHARS = 500;

  private Addresses() {}

  /**
   * The addresses of a document: its id, its URL, and each suffix of its path, for site-relative
   * links.
   */
  public static Set<String> ofDocument(String id, @Nullable String url) {
    Set<String> addresses = new LinkedHashSet<>();
    String path = tidy(id);
    addresses.add("=" + path);
    if (url != null) {
      addresses.add("=" + tidy(url));
    }
    addresses.add("*" + path);
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      addresses.add("*" + path.substring(slash + 1));
    }
    return addresses;
  }

  /** Where a link in that document may lead, most exact first. Empty if not to a document. */
  public static List<String> ofLink(String documentId, String target) {
    String path = target.replaceFirst("[#?].*", "").replace("%20", " ").strip();
    if (WEB.matcher(path).find()) {
      return List.of("=" + tidy(path));
    }
    if (path.isEmpty() || OTHER_SCHEME.matcher(path).find()) {
      return List.of();
    }
    if (path.startsWith("/")) {
      return List.of("*" + tidy(path));
    }
    String folder = documentId.substring(0, documentId.lastIndexOf('/') + 1);
    return List.of("=" + tidy(folder + path), "*" + tidy(path));
  }

  private static String tidy(String path) {
    String bare = WEB.matcher(Texts.head(path, MAX_CHARS)).replaceFirst("");
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : bare.toLowerCase(Locale.ROOT).split("/", -1)) {
      if (segment.equals("..")) {
        segments.pollLast();
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return ENDING.matcher(String.join("/", segments)).replaceFirst("");
  }
}
