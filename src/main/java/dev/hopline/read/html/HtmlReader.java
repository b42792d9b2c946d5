package dev.hopline.read.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.text.TextDecoder;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Reads the main content of a web page. */
@Internal
public final class HtmlReader {
  /** Keeps a page's tree to about 150 MB. */
  private static final int MAX_TAGS = 500_000;

  /** Deeper elements become siblings, which keeps every walk of the tree shallow. */
  private static final int MAX_DEPTH = 200;

  private static final int SEARCHED_BYTES = 16 << 10;
  private static final int SHELL_CHARS = 200;
  private static final Pattern CHARSET =
      Pattern.compile(
          "(?i)<(?:meta\\s[^>]{0,300}?charset|\\?xml\\s[^>]{0,100}?encoding)"
              + "\\s*+=\\s*+[\"']?\\s*+([\\w.:-]{1,40})");
  private static final Pattern ASKS_FOR_SCRIPTS =
      Pattern.compile(
          "(?i)(?:enable|requires?|need|turn on|without)\\b.{0,30}javascript"
              + "|javascript.{0,20}(?:required|disabled|enabled)|^\\W*loading\\W*$");
  private static final String MOUNT_POINTS =
      "#root, #app, #__next, #__nuxt, #___gatsby, app-root, [data-reactroot]";

  private HtmlReader() {}

  /** The charset in the page's own {@code meta} tag or XML declaration. */
  public static @Nullable String charsetNamedIn(byte[] page) {
    Matcher charset =
        CHARSET.matcher(new String(page, 0, Math.min(page.length, SEARCHED_BYTES), ISO_8859_1));
    return charset.find() ? charset.group(1) : null;
  }

  /** Relative links are resolved against {@code location} if that is a web address. */
  public static ReadDocument read(String html, String location) {
    Document page = parse(html, location.matches("(?is)https?://.*") ? location : "");
    ClassStyles.apply(page, "");
    PageFacts facts = PageFacts.of(page);
    MeasuredElement content = MainContent.of(new MeasuredElement(page.body(), null), facts);
    String markdown = BlockWriter.write(content);
    if (markdown.isEmpty()) {
      // All of it looked like a frame, as a page of links does.
      content = new MeasuredElement(page.body(), null);
      content.find(box -> box.is("footer")).forEach(MeasuredElement::drop);
      content.measure();
      markdown = isShell(page, "") ? "" : BlockWriter.write(content);
    }
    boolean shell = markdown.length() < SHELL_CHARS && isShell(page, markdown);
    if (markdown.isEmpty() && facts.title() == null) {
      throw HoplineException.unreadable(
          shell ? ReadDocument.NEEDS_JAVASCRIPT : "The page has no text. Send one that has.");
    }
    return new ReadDocument(
        Format.HTML,
        TextDecoder.clean(markdown),
        facts.title(),
        facts.url(),
        facts.metadata(),
        shell ? List.of(ReadDocument.NEEDS_JAVASCRIPT) : List.of());
  }

  /** All of a page that has no site around it, such as a mail or a chapter of a book. */
  public static String wholePage(String html) {
    return wholePage(html, "");
  }

  /** The same for a page whose style sheet is a file of its own. */
  public static String wholePage(String html, String css) {
    Document page = parse(html, "");
    ClassStyles.apply(page, css);
    return markdownOf(page.body());
  }

  /** The markdown of a tree that the reader of another format has built. */
  public static String markdownOf(Element body) {
    MeasuredElement content = new MeasuredElement(body, null);
    content.measure();
    return TextDecoder.clean(BlockWriter.write(content));
  }

  static Document parse(String html, String base) {
    long tags = html.chars().filter(character -> character == '<').count();
    if (tags > MAX_TAGS) {
      throw HoplineException.unreadable(
          String.format(
              Locale.ROOT,
              "The page has %,d tags, but the limit is %,d. Split it.",
              tags,
              MAX_TAGS));
    }
    Reader interruptible =
        new StringReader(html) {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            Threads.stopIfInterrupted();
            return super.read(buffer, offset, length);
          }
        };
    return Parser.htmlParser().setMaxDepth(MAX_DEPTH).parseInput(interruptible, base);
  }

  private static boolean isShell(Document page, String markdown) {
    if (page.selectFirst("script:not([type=application/ld+json])") == null) {
      return false;
    }
    Element mount = page.selectFirst(MOUNT_POINTS);
    return markdown.isEmpty()
        || (mount != null && !mount.hasText())
        || ASKS_FOR_SCRIPTS.matcher(markdown).find();
  }
}
