package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parts a markdown file into front matter, title and body. */
final class MarkdownReader {
  private static final Pattern OPENING = Pattern.compile("\\s*+---[ \\t]*+\\n");
  private static final Pattern CLOSING = Pattern.compile("(?md)^(?:---|\\.\\.\\.)[ \\t]*+$\\n?");

  /** What tells front matter from prose between two rules: it opens with a key, or is empty. */
  private static final Pattern FIRST_KEY =
      Pattern.compile("(?:\\s*+#[^\\n]*+){0,50}\\s*+(?:\\{|[^\\n:]{1,80}:(?:\\s|$))|\\s*+\\z");

  private static final Pattern WEB_ADDRESS = Pattern.compile("https?://\\S++");

  private MarkdownReader() {}

  static ReadDocument read(String text) {
    Matcher opening = OPENING.matcher(text);
    Matcher closing = CLOSING.matcher(text);
    if (opening.lookingAt() && closing.find(opening.end())) {
      String yaml = text.substring(opening.end(), closing.start());
      if (FIRST_KEY.matcher(yaml).lookingAt()) {
        return read(yaml, text.substring(closing.end()));
      }
    }
    return new ReadDocument(text, OpeningHeading.of(text), null, Metadata.EMPTY, List.of());
  }

  private static ReadDocument read(String yaml, String body) {
    FrontMatter frontMatter = FrontMatter.parse(yaml);
    Metadata metadata = frontMatter.metadata();
    String title = title(metadata, body);
    // What was not understood may be prose after all, so it stays as text.
    String markdown =
        frontMatter.understood() ? body : PlainTextReader.read(yaml).markdown() + "\n\n" + body;
    if (markdown.isBlank() && title == null) {
      throw HoplineException.unreadable(
          "The document is empty but for its front matter. Add a title or some text.");
    }
    return new ReadDocument(markdown, title, url(metadata), metadata, frontMatter.warnings());
  }

  private static @Nullable String title(Metadata metadata, String body) {
    Object given = metadata.values().get("title");
    if (given == null || given instanceof List || given.toString().isBlank()) {
      return OpeningHeading.of(body);
    }
    return OpeningHeading.tidy(given.toString());
  }

  private static @Nullable String url(Metadata metadata) {
    return metadata.values().get("url") instanceof String url
            && url.length() <= Limits.URL_CHARS
            && WEB_ADDRESS.matcher(url).matches()
        ? url
        : null;
  }
}
