package dev.hopline.read.markup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Reads AsciiDoc. Nothing is included or run. */
@Internal
public final class AsciiDocReader {
  private static final Pattern HEADING = Pattern.compile("(={1,6}|#{1,6}) ++(.+?)(?: =++)?");
  private static final Pattern ATTRIBUTE = Pattern.compile(":(!?\\w[\\w-]*+!?):(?: ++(.*))?");
  private static final Pattern CONDITION = Pattern.compile("if(n?def|eval)::([^\\[]*+)\\[(.*)]");
  private static final Pattern DELIMITER =
      Pattern.compile("([-.=*_+/])\\1{3,}+|--|[|,:]={3,}+|```.*");
  private static final Pattern ITEM =
      Pattern.compile("\\s*+(\\*{1,5}+|-|\\.{1,5}+|\\d{1,4}\\.|<\\d{1,2}>) ++(.*)");
  private static final Pattern TERM = Pattern.compile("(\\S.{0,200}?)(?:::{1,3}+|;;)(?: ++(.*))?");
  private static final Pattern ADMONITION =
      Pattern.compile("\\[?(NOTE|TIP|IMPORTANT|WARNING|CAUTION)(?:: (.*)|])");
  private static final Pattern SOURCE = Pattern.compile("\\[(?:source[^,]*+)?, ?([\\w+#-]++).*");

  private final AsciiDocInline inline = new AsciiDocInline();

  /** The marks and the lists of the items that are open, outermost first. */
  private final List<String> listMarks = new ArrayList<>();

  private final List<Element> lists = new ArrayList<>();

  /** The line in brackets above the next block. */
  private String blockAttributes = "";

  private int depth;
  private int includes;

  private AsciiDocReader() {}

  public static ReadDocument read(String text) {
    AsciiDocReader reader = new AsciiDocReader();
    Element body = new Element("body");
    reader.addBlocks(MarkupTree.linesOf(text), body);
    return MarkupTree.finish(Format.ASCIIDOC, body, reader.includes);
  }

  private void addBlocks(List<String> lines, Element parent) {
    depth++;
    int at = 0;
    while (at < lines.size()) {
      Threads.stopIfInterrupted();
      String line = lines.get(at);
      Matcher condition = CONDITION.matcher(line);
      if (condition.matches()) {
        at = followCondition(condition, lines, at, parent);
      } else if (DELIMITER.matcher(line).matches()) {
        at = addDelimited(lines, at, parent);
      } else {
        at = takesSingleLine(line, parent) ? at + 1 : addText(lines, at, parent);
      }
    }
    depth--;
  }

  private int followCondition(Matcher condition, List<String> lines, int at, Element parent) {
    boolean defined =
        Arrays.stream(condition.group(2).split("[,+]", -1)).anyMatch(inline::isDefined);
    boolean holds =
        condition.group(1).equals("eval") || defined == condition.group(1).equals("def");
    boolean singleLine = !condition.group(1).equals("eval") && !condition.group(3).isEmpty();
    if (singleLine && holds && !takesSingleLine(condition.group(3), parent)) {
      inline.append(condition.group(3), parent.appendElement("p"));
    }
    int end = at + 1;
    for (int open = holds || singleLine ? 0 : 1; open > 0 && end < lines.size(); end++) {
      open +=
          lines.get(end).matches("ifn?def::.*\\[]|ifeval::.*")
              ? 1
              : lines.get(end).startsWith("endif::") ? -1 : 0;
    }
    return end;
  }

  /** Handles a line that stands for itself, and says whether it was one. */
  private boolean takesSingleLine(String line, Element parent) {
    Matcher heading = HEADING.matcher(line);
    Matcher attribute = ATTRIBUTE.matcher(line);
    if (heading.matches()) {
      inline.append(heading.group(2), block(parent, "h" + heading.group(1).length()));
    } else if (attribute.matches()) {
      inline.define(attribute.group(1), requireNonNullElse(attribute.group(2), ""));
    } else if (line.matches("\\[[^]]*+]]?")) {
      blockAttributes += line.startsWith("[[") ? "" : line;
    } else if (line.matches("\\.[^.\\s].*")) {
      inline.append(line.substring(1), parent.appendElement("p").appendElement("b"));
    } else if (line.startsWith("include::")) {
      includes++;
    } else {
      return line.matches("|//.*|\\+|<<<|'{3}|(?:endif|toc)::.*");
    }
    return true;
  }

  private int addDelimited(List<String> lines, int at, Element parent) {
    String opening = lines.get(at);
    int length =
        lines.subList(at + 1, lines.size()).indexOf(opening.startsWith("```") ? "```" : opening);
    int end = length < 0 ? lines.size() : at + 1 + length;
    List<String> body = lines.subList(at + 1, end);
    String attributes = blockAttributes;
    Element target =
        block(at > 0 && lines.get(at - 1).equals("+") ? openItem(parent) : parent, "div");
    char sign = opening.charAt(0);
    if (opening.matches(".={3,}") && sign != '=') {
      AsciiDocTable.write(sign, body, attributes, inline, target);
    } else if ((opening.length() > 2 && "-.`".indexOf(sign) >= 0) || depth > MarkupTree.MAX_DEPTH) {
      Matcher source = SOURCE.matcher(attributes);
      includes += (int) body.stream().filter(line -> line.startsWith("include::")).count();
      MarkupTree.addCode(
          target,
          body.stream().filter(line -> !line.startsWith("include::")).toList(),
          source.matches() ? source.group(1) : opening.replaceFirst("^[-.`]++", ""));
    } else if (sign == '+') {
      target.append(String.join("\n", body));
    } else if (sign != '/') {
      addLabel(attributes, target);
      addBlocks(body, sign == '_' ? target.appendElement("blockquote") : target);
    }
    return end + 1;
  }

  /** Adds a paragraph, a list item or a term, and returns the line after it. */
  private int addText(List<String> lines, int at, Element parent) {
    int end = at + 1;
    while (end < lines.size() && continuesText(lines.get(end))) {
      end++;
    }
    List<String> own = lines.subList(at, end);
    String text =
        own.stream()
            .filter(line -> !line.startsWith("//"))
            .map(line -> line.replaceFirst(" \\+$", ""))
            .collect(Collectors.joining(" "));
    Matcher item = ITEM.matcher(text);
    Matcher term = TERM.matcher(text);
    Matcher admonition = ADMONITION.matcher(text);
    String attributes = blockAttributes;
    if (item.matches()) {
      inline.append(item.group(2), addItem(item.group(1).replaceFirst("<?\\d++[.>]", "."), parent));
      return end;
    }
    Element target =
        block(lines.get(Math.max(0, at - 1)).equals("+") ? openItem(parent) : parent, "div");
    if (attributes.startsWith("[source") || text.startsWith(" ")) {
      Matcher source = SOURCE.matcher(attributes);
      MarkupTree.addCode(target, own, source.matches() ? source.group(1) : "");
    } else if (admonition.matches() && admonition.group(2) != null) {
      MarkupTree.addLabel(target, admonition.group(1));
      inline.append(admonition.group(2), target.appendElement("p"));
    } else if (!attributes.equals("[comment]")) {
      addLabel(attributes, target);
      inline.append(
          term.matches() ? term.group(1) + ": " + requireNonNullElse(term.group(2), "") : text,
          target.appendElement("p"));
    }
    return end;
  }

  private static boolean continuesText(String line) {
    return !line.matches("|\\+|\\[[^]]*+]]?|(?:include|endif|ifn?def|ifeval)::.*")
        && Stream.of(DELIMITER, ITEM, TERM, ATTRIBUTE)
            .noneMatch(start -> start.matcher(line).matches());
  }

  private static void addLabel(String attributes, Element parent) {
    Matcher admonition = ADMONITION.matcher(attributes);
    if (admonition.lookingAt()) {
      MarkupTree.addLabel(parent, admonition.group(1));
    }
  }

  /** A mark that is not open yet starts a list inside the latest item. */
  private Element addItem(String mark, Element parent) {
    int level = listMarks.indexOf(mark);
    if (level < 0) {
      lists.add(openItem(parent).appendElement(mark.startsWith(".") ? "ol" : "ul"));
      listMarks.add(mark);
    } else {
      closeListsFrom(level + 1);
    }
    blockAttributes = "";
    return lists.get(lists.size() - 1).appendElement("li");
  }

  private Element openItem(Element otherwise) {
    return lists.isEmpty()
        ? otherwise
        : requireNonNull(lists.get(lists.size() - 1).lastElementChild());
  }

  /** Starts a block, which ends the open lists unless it is attached to an item. */
  private Element block(Element parent, String tag) {
    if (!parent.nameIs("li")) {
      closeListsFrom(0);
    }
    blockAttributes = "";
    return parent.appendElement(tag);
  }

  private void closeListsFrom(int level) {
    lists.subList(level, lists.size()).clear();
    listMarks.subList(level, listMarks.size()).clear();
  }
}
