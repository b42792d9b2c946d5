package dev.hopline.core;

/** A range of characters in some text, from {@code start} up to but not including {@code end}. */
@Internal
public record Span(int start, int end) {
  public String of(String text) {
    return text.substring(start, end);
  }
}
