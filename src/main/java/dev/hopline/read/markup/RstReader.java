package dev.hopline.read.markup;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.sheet.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Reads reStructuredText, with Sphinx's common directives. Nothing is included or run. */
@Internal
public final class RstReader {
  private static final Pattern ADORNMENT = Pattern.compile("([!-/:-@\\[-`{-~])\\1{2,}+");
  private static final Pattern ITEM =
      Pattern.compile("(?:[-*+•]|(\\(?(?:\\d{1,4}|#|[a-z])[.)]))(?: ++|$)");
  private static final Pattern FIELD = Pattern.compile(":([^:`]++):(?: ++(.*))?");
  private static final Pattern DIRECTIVE = Pattern.compile("\\.\\. ++([\\w:.-]+?):: *+(.*)");
  private static final Pattern FOOTNOTE = Pattern.compile("\\.\\. ++(\\[[^]]++].*)");

  private final RstInline inline;

  /** A heading's level is the order in which its kind of underline first appears. */
  private final List<String> headingStyles = new ArrayList<>();

  private int depth;
  private int includes;

  private RstReader(List<String> lines) {
    this.inline = new RstInline(lines);
  }

  public static ReadDocument read(String text) {
    List<String> lines = MarkupTree.linesOf(text.replace("\t", " ".repeat(8)));
    RstReader reader = new RstReader(lines);
    Element body = new Element("body");
    reader.addBlocks(lines, body);
    return MarkupTree.finish(Format.RST, body, reader.includes);
  }

  private void addBlocks(List<String> lines, Element parent) {
    if (++depth > MarkupTree.MAX_DEPTH) {
      MarkupTree.addCode(parent, lines, "");
    } else {
      int at = 0;
      while (at < lines.size()) {
        Threads.stopIfInterrupted();
        at = lines.get(at).isEmpty() ? at + 1 : addBlock(lines, at, parent);
      }
    }
    depth--;
  }

  /** Adds the block that starts at that line, and returns the line after it. */
  private int addBlock(List<String> lines, int at, Element parent) {
    String line = lines.get(at);
    if (line.startsWith(" ")) {
      int end = endOfIndented(lines, at);
      addBlocks(dedented(lines.subList(at, end)), parent.appendElement("div"));
      return end;
    }
    if (RstTables.GRID_BORDER.matcher(line).matches()) {
      int end = endOfParagraph(lines, at);
      MarkupTree.addTable(parent, RstTables.ofGrid(lines.subList(at, end)), inline::append);
      return end;
    }
    if (RstTables.SIMPLE_BORDER.matcher(line).matches()) {
      int end = at + 1;
      while (end < lines.size()
          && !(lines.get(end).equals(line) && lineAt(lines, end + 1).isEmpty())) {
        end++;
      }
      MarkupTree.addTable(parent, RstTables.ofSimple(lines.subList(at, end)), inline::append);
      return end + 1;
    }
    if (ADORNMENT.matcher(line).matches()) {
      boolean overline = !lineAt(lines, at + 1).isEmpty() && lineAt(lines, at + 2).equals(line);
      return overline ? addHeading(lines, at + 1, "over", parent) : at + 1;
    }
    if (ADORNMENT.matcher(lineAt(lines, at + 1)).matches()) {
      return addHeading(lines, at, "", parent);
    }
    boolean hasBody =
        line.equals("..")
            || line.startsWith(".. ")
            || ITEM.matcher(line).lookingAt()
            || FIELD.matcher(line).matches();
    if (!hasBody) {
      return addParagraph(lines, at, parent);
    }
    int end = endOfIndented(lines, at + 1);
    addMarkedBlock(line, dedented(lines.subList(at + 1, end)), parent);
    return end;
  }

  private int addHeading(List<String> lines, int at, String overline, Element parent) {
    String style = overline + lines.get(at + 1).charAt(0);
    if (!headingStyles.contains(style)) {
      headingStyles.add(style);
    }
    inline.append(
        lines.get(at), parent.appendElement("h" + Math.min(6, headingStyles.indexOf(style) + 1)));
    return at + 2;
  }

  private int addParagraph(List<String> lines, int at, Element parent) {
    int end = endOfParagraph(lines, at);
    List<String> own = lines.subList(at, end);
    if (own.get(0).startsWith(">>> ")) {
      MarkupTree.addCode(parent, own, "python");
      return end;
    }
    String text =
        own.stream()
            .map(line -> line.replaceFirst("^\\|(?: |$)", ""))
            .collect(Collectors.joining(" "));
    if (!text.endsWith("::")) {
      // A line with indented text right under it is a term and its definition.
      boolean term = own.size() == 1 && lineAt(lines, end).startsWith(" ");
      inline.append(
          text, term ? parent.appendElement("p").appendElement("b") : parent.appendElement("p"));
      return end;
    }
    inline.append(text.replaceFirst("(?:^| )::$|:$", ""), parent.appendElement("p"));
    int codeEnd = endOfIndented(lines, end);
    MarkupTree.addCode(parent, dedented(lines.subList(end, codeEnd)), "");
    return codeEnd;
  }

  /** A list item, a field, a directive or a footnote. Anything else after two dots is a comment. */
  private void addMarkedBlock(String line, List<String> body, Element parent) {
    Matcher item = ITEM.matcher(line);
    Matcher field = FIELD.matcher(line);
    Matcher directive = DIRECTIVE.matcher(line);
    Matcher footnote = FOOTNOTE.matcher(line);
    if (item.lookingAt()) {
      String tag = item.group(1) == null ? "ul" : "ol";
      Element last = parent.lastElementChild();
      Element list = last != null && last.nameIs(tag) ? last : parent.appendElement(tag);
      addBlocks(startingWith(line.substring(item.end()), body), list.appendElement("li"));
    } else if (field.matches()) {
      addBlocks(
          startingWith(field.group(1) + ": " + requireNonNullElse(field.group(2), ""), body),
          parent);
    } else if (directive.matches()) {
      addDirective(directive.group(1).toLowerCase(Locale.ROOT), directive.group(2), body, parent);
    } else if (footnote.matches()) {
      addBlocks(startingWith(footnote.group(1), body), parent);
    }
  }

  private void addDirective(String name, String argument, List<String> body, Element parent) {
    List<String> options = body.stream().takeWhile(line -> FIELD.matcher(line).matches()).toList();
    List<String> content = body.subList(options.size(), body.size());
    switch (name) {
      case "code", "code-block", "sourcecode", "doctest", "testcode", "parsed-literal" ->
          MarkupTree.addCode(parent, content, argument);
      case "math" -> MarkupTree.addCode(parent, startingWith(argument, content), "math");
      case "include", "literalinclude", "automodule", "autoclass", "autofunction", "autosummary" ->
          includes++;
      case "toctree",
          "contents",
          "index",
          "meta",
          "raw",
          "highlight",
          "currentmodule",
          "module",
          "role",
          "sectnum",
          "tabularcolumns" -> {}
      case "image", "figure" -> {
        parent
            .appendElement("p")
            .appendElement("img")
            .attr("src", argument)
            .attr("alt", option(options, "alt"));
        addBlocks(content, parent);
      }
      case "list-table" -> addListTable(argument, content, parent);
      case "csv-table" -> {
        inline.append(argument, parent.appendElement("p"));
        MarkupTree.addTable(
            parent,
            CsvReader.recordsOf(
                String.join("\n", startingWith(option(options, "header"), content)), ','),
            inline::append);
      }
      case "note",
          "warning",
          "tip",
          "hint",
          "important",
          "caution",
          "danger",
          "attention",
          "error",
          "seealso",
          "todo",
          "deprecated",
          "versionadded",
          "versionchanged" -> {
        MarkupTree.addLabel(
            parent, name.replace("seealso", "see also").replace("version", "version "));
        addBlocks(startingWith(argument, content), parent);
      }
      case "only", "container", "rst-class" -> addBlocks(content, parent);
      default -> {
        parent.appendElement("p").appendElement("b").text(argument);
        addBlocks(content, parent);
      }
    }
  }

  /** Such a table is written as a list of rows, each a list of cells. */
  private void addListTable(String caption, List<String> content, Element parent) {
    inline.append(caption, parent.appendElement("p"));
    Element lists = new Element("div");
    addBlocks(content, lists);
    Element table = parent.appendElement("table");
    for (Element cells : lists.select(":root > ul > li > ul")) {
      Element row = table.appendElement("tr");
      cells.children().forEach(cell -> MarkupTree.addCell(row).appendChildren(cell.childNodes()));
    }
  }

  private static String option(List<String> options, String name) {
    String start = ":" + name + ":";
    return options.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()).strip())
        .findFirst()
        .orElse("");
  }

  private static List<String> startingWith(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private static String lineAt(List<String> lines, int at) {
    return at < lines.size() ? lines.get(at) : "";
  }

  private static int endOfParagraph(List<String> lines, int at) {
    int end = at + 1;
    while (!lineAt(lines, end).isEmpty() && !lines.get(end).startsWith(" ")) {
      end++;
    }
    return end;
  }

  private static int endOfIndented(List<String> lines, int at) {
    int end = at;
    while (end < lines.size() && (lines.get(end).isEmpty() || lines.get(end).startsWith(" "))) {
      end++;
    }
    return end;
  }

  private static List<String> dedented(List<String> lines) {
    int indent =
        lines.stream()
            .filter(line -> !line.isEmpty())
            .mapToInt(line -> line.length() - line.stripLeading().length())
            .min()
            .orElse(0);
    return lines.stream().map(line -> line.isEmpty() ? line : line.substring(indent)).toList();
  }
}
