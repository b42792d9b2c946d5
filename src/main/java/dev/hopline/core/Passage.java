package dev.hopline.core;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a document as the chunker cuts it.
 *
 * @param headings the headings above it, outermost first, as plain text
 * @param text what a person or a chat model reads: tidy markdown
 * @param searchText what is embedded and searched: the same words without markup or link targets
 * @param prose the part of {@code searchText} that is not a code block or heading, with one
 *     paragraph, list item or table row a line
 * @param links the links in it, in order
 * @param codeSpans the contents of its inline code, in order
 * @param page the page on which it starts, for formats that have pages
 * @param wraps the places in {@code text} at which the author began a new line of a paragraph
 */
@Internal
public record Passage(
    List<String> headings,
    String text,
    String searchText,
    String prose,
    List<Link> links,
    List<String> codeSpans,
    @Nullable Integer page,
    BitSet wraps,
    @Nullable Location location) {

  /** A passage whose paragraphs were each written on one line. */
  public Passage(
      List<String> headings,
      String text,
      String searchText,
      String prose,
      List<Link> links,
      List<String> codeSpans,
      @Nullable Integer page) {
    this(headings, text, searchText, prose, links, codeSpans, page, new BitSet(), null);
  }

  public Passage {
    // In plain prose all three are equal, and a 50 MB document should not be in memory three times.
    searchText = searchText.equals(text) ? text : searchText;
    prose = prose.equals(searchText) ? searchText : prose;
  }

  public static Passage ofPlainText(String text) {
    return new Passage(List.of(), text, text, text, List.of(), List.of(), null);
  }

  /** A link as written: {@code target} is a URL, a relative path or a wiki page's name. */
  public record Link(String label, String target) {}
}
