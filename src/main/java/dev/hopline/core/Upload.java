package dev.hopline.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * A document as it was submitted, not yet parsed. The title, URL and metadata given here win over
 * those found in the content.
 */
@Internal
public record Upload(
    DocumentInfo given, byte[] content, @Nullable String contentType, Statements statements) {

  public static final String MARKDOWN = "text/markdown; charset=utf-8";

  public static Upload ofMarkdown(DocumentInfo given, String markdown, Statements statements) {
    return new Upload(given, markdown.getBytes(UTF_8), MARKDOWN, statements);
  }
}
