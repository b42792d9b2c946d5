package dev.hopline.chunk;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.internal.InlineParserImpl;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;

/**
 * Gives commonmark's inline parser a window of text at a time, because unclosed brackets and tags
 * cost it quadratic time. Also takes the markers off callouts such as {@code :::note}.
 */
final class WindowedInlineParser implements InlineParser {
  private static final int WINDOW_CHARS = 8_192;
  private static final Pattern CALLOUT_MARKER = Pattern.compile(":{3,}+|/{3,}+|(?:!!!|\\?{3}) ");

  /** An embedded image can be longer than a window, and would spill into the text. */
  private static final Pattern EMBEDDED_FILE =
      Pattern.compile("(?<=]\\(|=[\"'])data:[\\w/+.-]++;base64,[\\w+/=]*+");

  private final InlineParser parser;

  WindowedInlineParser(InlineParserContext context) {
    // The library has a hook for wrapping its inline parser, but no public way to make one.
    this.parser = new InlineParserImpl(context);
  }

  @Override
  public void parse(SourceLines lines, Node block) {
    StringBuilder pending = new StringBuilder();
    for (SourceLine sourceLine : lines.getLines()) {
      CharSequence line = sourceLine.getContent();
      Matcher marker = CALLOUT_MARKER.matcher(line);
      if (block instanceof Paragraph && marker.lookingAt()) {
        parseInWindows(pending.toString(), block);
        pending.setLength(0);
        block.appendChild(new HardLineBreak());
        parseInWindows(line.subSequence(marker.end(), line.length()).toString(), block);
        block.appendChild(new HardLineBreak());
      } else {
        pending.append(pending.length() == 0 ? "" : "\n").append(line);
      }
    }
    parseInWindows(pending.toString(), block);
  }

  private void parseInWindows(String source, Node block) {
    String text =
        source.length() > WINDOW_CHARS ? EMBEDDED_FILE.matcher(source).replaceAll("") : source;
    int start = 0;
    while (start < text.length()) {
      int end = Cuts.windowEnd(text, start, WINDOW_CHARS);
      String window = text.substring(start, end);
      // Each call goes over all its parent's children, so each window gets a parent of its own.
      Node parent = new Paragraph();
      parser.parse(
          SourceLines.of(window.lines().map(line -> SourceLine.of(line, null)).toList()), parent);
      while (parent.getFirstChild() != null) {
        block.appendChild(parent.getFirstChild());
      }
      if (window.endsWith("\n")) {
        block.appendChild(window.endsWith("  \n") ? new HardLineBreak() : new SoftLineBreak());
      } else if (window.endsWith(" ")) {
        block.appendChild(new Text(" "));
      }
      start = end;
    }
  }
}
