package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.read.dialect.Dialects;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a markdown file into front matter, title and body. */
final class MarkdownReader {
  private static final Pattern OPENING = Pattern.compile("\\s*+(---|\\+\\+\\+)[ \\t]*+\\n");
  private static final Pattern YAML_END = Pattern.compile("(?md)^(?:---|\\.\\.\\.)[ \\t]*+$\\n?");
  private static final Pattern TOML_END = Pattern.compile("(?md)^\\+\\+\\+[ \\t]*+$\\n?");

  /** What tells front matter from prose between two rules: it opens with a key, or is empty. */
  private static final Pattern FIRST_KEY =
      Pattern.compile("(?:\\s*+#[^\\n]*+){0,50}\\s*+(?:\\{|[^\\n:]{1,80}:(?:\\s|$))|\\s*+\\z");

  private static final Pattern WEB_ADDRESS = Pattern.compile("https?://\\S++");

  private MarkdownReader() {}

  static ReadDocument read(String text, boolean mdx) {
    Matcher opening = OPENING.matcher(text);
    if (opening.lookingAt()) {
      boolean toml = opening.group(1).equals("+++");
      Matcher closing = (toml ? TOML_END : YAML_END).matcher(text);
      String head =
          closing.find(opening.end()) ? text.substring(opening.end(), closing.start()) : null;
      if (head != null && (toml || FIRST_KEY.matcher(head).lookingAt())) {
        FrontMatter.Syntax syntax = toml ? FrontMatter.Syntax.TOML : FrontMatter.Syntax.YAML;
        return read(head, syntax, Dialects.rewrite(text.substring(closing.end()), mdx));
      }
    }
    return read("", FrontMatter.Syntax.YAML, Dialects.rewrite(text, mdx));
  }

  private static ReadDocument read(
      String head, FrontMatter.Syntax syntax, Dialects.Rewritten rewritten) {
    FrontMatter frontMatter = FrontMatter.parse(head, syntax);
    Metadata metadata = frontMatter.metadata();
    String body = rewritten.markdown();
    String title = title(metadata, body);
    // What was not understood may be prose after all, so it stays as text.
    String markdown =
        frontMatter.understood() ? body : PlainTextReader.read(head).markdown() + "\n\n" + body;
    if (markdown.isBlank() && title == null) {
      throw HoplineException.unreadable(
          "The document is empty but for its front matter or markup. Add a title or some text.");
    }
    return new ReadDocument(
            Format.MARKDOWN, markdown, title, url(metadata), metadata, frontMatter.warnings())
        .withWarnings(rewritten.warnings());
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
