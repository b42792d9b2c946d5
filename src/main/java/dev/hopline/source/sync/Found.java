package dev.hopline.source.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Upload;
import dev.hopline.read.write.Escapes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A document at its source, not yet read.
 *
 * @param key names it within the source
 * @param title absent if the document's own is to be used
 */
@Internal
public record Found(
    String key,
    @Nullable String title,
    @Nullable String url,
    Map<String, Object> metadata,
    byte[] bytes,
    @Nullable String contentType) {

  private static final String HTML = "text/html; charset=utf-8";

  /** A document from a piece of HTML that is all content, as in a feed. */
  public static Found ofHtml(
      String key,
      @Nullable String title,
      @Nullable String url,
      Map<String, Object> metadata,
      String fragment) {
    String page =
        "<!doctype html><title>"
            + escaped(requireNonNullElse(title, ""))
            + "</title><article>"
            + fragment
            + "</article>";
    return new Found(key, title, url, metadata, page.getBytes(UTF_8), HTML);
  }

  /** A document from markdown; with none, its title is all its text. */
  public static Found ofMarkdown(
      String key,
      @Nullable String title,
      @Nullable String url,
      Map<String, Object> metadata,
      String markdown) {
    String text =
        markdown.isBlank() && title != null ? Escapes.heading(1, Escapes.inline(title)) : markdown;
    return new Found(key, title, url, metadata, text.getBytes(UTF_8), Upload.MARKDOWN);
  }

  /** Plain text as HTML. */
  public static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
