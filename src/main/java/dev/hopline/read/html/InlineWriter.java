package dev.hopline.read.html;

import dev.hopline.core.Superscripts;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.Tracking;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** Writes text, links, images and inline code as markdown. */
final class InlineWriter {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");
  private static final Pattern UNSEEN = Pattern.compile("[\\u00AD\\u200B\\u2060]");
  private static final Pattern PARAGRAPH_BREAK = Pattern.compile("\\n ?\\n");
  private static final Pattern SCHEME = Pattern.compile("(?i)[a-z][a-z0-9+.-]{0,30}:");
  private static final Pattern USEFUL_SCHEME = Pattern.compile("(?i)(?:https?|ftp|mailto|tel):");
  private static final Pattern IMAGE_QUERY =
      Pattern.compile("(?i)(?<=\\.(?:png|jpg|jpeg|gif|webp|avif|svg))\\?.*");
  private static final int MAX_ADDRESS_CHARS = 2_000;

  private final StringBuilder markdown = new StringBuilder();

  /** Text is escaped once it is whole, because a tag may stand in the middle of a word. */
  private final StringBuilder pending = new StringBuilder();

  private boolean linking = true;
  private boolean emphasising = true;

  /** All that is in the box, blocks too, on one line. */
  static String ofCell(MeasuredElement box) {
    InlineWriter writer = new InlineWriter();
    writer.children(box);
    String cell = Escapes.oneLine(writer.written());
    boolean struck = box.isStruck() || (box.parent != null && box.parent.isStruck());
    return struck && !cell.isEmpty() ? "~~" + cell + "~~" : cell;
  }

  static String ofHeading(MeasuredElement box) {
    InlineWriter writer = new InlineWriter();
    writer.linking = false;
    writer.emphasising = false;
    writer.children(box);
    return Escapes.oneLine(writer.written());
  }

  /** Two line breaks in a row part paragraphs. */
  List<String> paragraphs() {
    return PARAGRAPH_BREAK
        .splitAsStream(written())
        .map(text -> text.strip().lines().map(Escapes::oneLine).collect(Collectors.joining("\n")))
        .map(text -> Escapes.paragraph(text).replace("\n", "  \n"))
        .toList();
  }

  void text(String text) {
    pending.append(SPACES.matcher(UNSEEN.matcher(text).replaceAll("")).replaceAll(" "));
  }

  void add(MeasuredElement box) {
    if (box.isStruck()) {
      wrap(inner(box, linking, false), text -> "~~" + text + "~~");
      return;
    }
    switch (box.isRaised() ? "sup" : box.tag()) {
      case "sup" -> raised(box);
      case "br" -> markup("\n");
      case "img" -> image(box.element);
      case "code", "kbd", "samp", "tt", "pre" -> code(box);
      case "a" -> link(box);
      case "b", "strong" -> emphasis(box, "**");
      case "i", "em" -> emphasis(box, "*");
      case "button" -> button(box);
      default -> {
        text(box.block ? " " : "");
        children(box);
        text(box.block ? " " : "");
      }
    }
  }

  private void children(MeasuredElement box) {
    box.forEachNode(this::text, this::add);
  }

  private void raised(MeasuredElement box) {
    String text = box.text();
    String raised = Superscripts.of(text);
    if (raised.endsWith(text) && !raised.startsWith("^")) {
      text(raised.substring(0, raised.length() - text.length()));
      children(box);
    } else {
      text(box.element.wholeText().endsWith(" ") ? raised + " " : raised);
    }
  }

  /** A button's label is a control, unless it is the question that unfolds an answer. */
  private void button(MeasuredElement box) {
    boolean inHeading =
        box.parent != null && (box.parent.headingLevel() > 0 || box.parent.is("dt"));
    if (inHeading || box.text().endsWith("?")) {
      children(box);
    }
  }

  private void code(MeasuredElement box) {
    String code = box.text();
    markup(code.isEmpty() ? "" : Escapes.codeSpan(code));
  }

  private void link(MeasuredElement box) {
    boolean withinPage = box.element.attr("href").startsWith("#");
    if (withinPage && box.chars <= 1 && box.text().matches("[#¶§↩↑]?")) {
      return;
    }
    String address = withinPage ? "" : address(box.element, "href");
    if (!linking || address.isEmpty()) {
      children(box);
    } else {
      wrap(inner(box, false, emphasising), text -> Escapes.link(Escapes.oneLine(text), address));
    }
  }

  private void image(Element image) {
    String alt = Escapes.inline(Escapes.oneLine(image.attr("alt")));
    if (alt.isEmpty()) {
      return;
    }
    String source = address(image, image.hasAttr("data-src") ? "data-src" : "src");
    // After a file name, a query only resizes, signs or defeats a cache.
    markup("!" + Escapes.link(alt, IMAGE_QUERY.matcher(source).replaceFirst("")));
  }

  /** Markdown's emphasis is only certain around text that starts and ends with a letter. */
  private void emphasis(MeasuredElement box, String mark) {
    if (!emphasising) {
      children(box);
      return;
    }
    wrap(
        inner(box, linking, false),
        text -> {
          boolean certain =
              Character.isLetterOrDigit(text.codePointAt(0))
                  && Character.isLetterOrDigit(text.codePointBefore(text.length()))
                  && text.indexOf('\n') < 0
                  && !endsInWordOr('*');
          return certain ? mark + text + mark : text;
        });
  }

  private boolean endsInWordOr(char sign) {
    CharSequence before = pending.isEmpty() ? markdown : pending;
    char last = before.isEmpty() ? ' ' : before.charAt(before.length() - 1);
    return last == sign || Character.isLetterOrDigit(last);
  }

  private static String inner(MeasuredElement box, boolean linking, boolean emphasising) {
    InlineWriter writer = new InlineWriter();
    writer.linking = linking;
    writer.emphasising = emphasising;
    writer.children(box);
    return writer.written();
  }

  /** Puts markup around the text, and leaves the space at its ends outside. */
  private void wrap(String inner, UnaryOperator<String> around) {
    String text = inner.strip();
    int start = inner.length() - inner.stripLeading().length();
    pending.append(inner, 0, start);
    if (!text.isEmpty()) {
      markup(around.apply(text));
      pending.append(inner, start + text.length(), inner.length());
    }
  }

  private void markup(String markup) {
    flush();
    if (markup.startsWith("[")
        && !markdown.isEmpty()
        && markdown.charAt(markdown.length() - 1) == '!') {
      markdown.insert(markdown.length() - 1, '\\');
    }
    markdown.append(markup);
  }

  private void flush() {
    markdown.append(Escapes.inline(pending.toString()));
    pending.setLength(0);
  }

  private String written() {
    flush();
    return markdown.toString();
  }

  private static String address(Element element, String attribute) {
    String written = element.attr(attribute).strip();
    if (written.isEmpty() || written.length() > MAX_ADDRESS_CHARS) {
      return "";
    }
    String absolute =
        element.baseUri().length() > MAX_ADDRESS_CHARS ? "" : element.absUrl(attribute);
    String address = absolute.isEmpty() ? written : absolute;
    boolean useless =
        SCHEME.matcher(address).lookingAt() && !USEFUL_SCHEME.matcher(address).lookingAt();
    return useless ? "" : Tracking.remove(address);
  }
}
