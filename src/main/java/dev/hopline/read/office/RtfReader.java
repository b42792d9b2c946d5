package dev.hopline.read.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.rtfparserkit.parser.RtfListenerAdaptor;
import com.rtfparserkit.parser.RtfStreamSource;
import com.rtfparserkit.parser.standard.StandardRtfParser;
import com.rtfparserkit.rtf.Command;
import dev.hopline.core.Internal;
import dev.hopline.core.Superscripts;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.write.FileProperties;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Reads RTF. The library parses it and decodes its text; this follows its groups and paragraphs.
 */
@Internal
public final class RtfReader extends RtfListenerAdaptor {
  private static final int MAX_DEPTH = 1_000;

  /** Groups that hold no text of the document. */
  private static final Set<String> SKIPPED =
      Set.of(
          ("fonttbl colortbl listtable listoverridetable revtbl info pict objdata nonshppict shprslt sp"
                  + " header headerl headerr headerf footer footerl footerr footerf annotation pn xe tc"
                  + " nonesttables")
              .split(" ", -1));

  /**
   * Opens a group that a reader may skip. The library does not report those that it does not know,
   * so they are all renamed to one that is skipped here.
   */
  private static final Pattern OPTIONAL_GROUP =
      Pattern.compile("(?<!\\\\)\\{\\\\\\*\\s*+(?=\\\\(?!fldinst|shpinst|footnote|ud\\b))");

  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("line", "\n"),
          Map.entry("tab", " "),
          Map.entry("~", " "),
          Map.entry("_", "-"),
          Map.entry("nestcell", " "),
          Map.entry("emdash", "—"),
          Map.entry("endash", "–"),
          Map.entry("bullet", "•"),
          Map.entry("lquote", "‘"),
          Map.entry("rquote", "’"),
          Map.entry("ldblquote", "“"),
          Map.entry("rdblquote", "”"));

  private enum Destination {
    TEXT,
    SKIPPED,
    STYLE_NAMES,
    LIST_LABEL,
    INSTRUCTION,
    FOOTNOTE
  }

  /** What a group inherits from the one around it, and may change for itself. */
  private static final class Group {
    private Destination destination = Destination.TEXT;
    private boolean hidden;
    private boolean raised;
    private boolean movedUp;
    private @Nullable Element link;

    Group copy() {
      Group copy = new Group();
      copy.destination = destination;
      copy.hidden = hidden;
      copy.raised = raised;
      copy.movedUp = movedUp;
      copy.link = link;
      return copy;
    }
  }

  private final HtmlBuilder html = new HtmlBuilder();
  private final Deque<Group> outerGroups = new ArrayDeque<>();
  private final Map<Integer, String> styleNames = new HashMap<>();
  private final StringBuilder listLabel = new StringBuilder();
  private final StringBuilder instruction = new StringBuilder();
  private final StringBuilder footnotes = new StringBuilder();
  private final List<Integer> cellEdges = new ArrayList<>();
  private Group group = new Group();
  private Element paragraph = new Element("p");
  private Element row = new Element("tr");
  private int style;
  private int outlineLevel;
  private int listLevel;
  private boolean inTable;

  private RtfReader() {}

  public static ReadDocument read(byte[] bytes) throws IOException {
    RtfReader reader = new RtfReader();
    byte[] marked =
        OPTIONAL_GROUP
            .matcher(new String(bytes, ISO_8859_1))
            .replaceAll("{\\\\pn")
            .getBytes(ISO_8859_1);
    new StandardRtfParser().parse(new RtfStreamSource(new ByteArrayInputStream(marked)), reader);
    reader.endParagraph();
    return ReadDocument.of(
        Format.RTF,
        reader.html.markdown(),
        new FileProperties().put("title", reader.html.title()),
        reader.outerGroups.isEmpty()
            ? List.of()
            : List.of("The file is cut short, so its end may be missing."));
  }

  @Override
  public void processGroupStart() {
    Threads.stopIfInterrupted();
    ReadLimits.check(outerGroups.size(), MAX_DEPTH, "levels of nesting");
    outerGroups.push(group);
    group = group.copy();
  }

  @Override
  public void processGroupEnd() {
    group = requireNonNullElse(outerGroups.poll(), group);
  }

  @Override
  public void processString(String text) {
    switch (group.destination) {
      case TEXT ->
          HtmlBuilder.appendText(
              requireNonNullElse(group.link, paragraph),
              group.hidden ? "" : text,
              group.raised || (group.movedUp && Superscripts.mayBeExponent(text)));
      case STYLE_NAMES -> styleNames.merge(style, text.replace(";", "").strip(), String::concat);
      case LIST_LABEL -> listLabel.append(text);
      case INSTRUCTION -> instruction.append(text);
      case FOOTNOTE -> footnotes.append(text);
      case SKIPPED -> {}
    }
  }

  @Override
  public void processCommand(
      Command command, int parameter, boolean hasParameter, boolean optional) {
    String name = command.getCommandName();
    if (group.destination == Destination.SKIPPED) {
      return;
    }
    if (SYMBOLS.containsKey(name)) {
      processString(SYMBOLS.get(name));
    } else if (name.equals("s")) {
      style = parameter;
    } else if (!entersDestination(name) && group.destination == Destination.TEXT) {
      formatText(name, !hasParameter || parameter != 0);
      formatParagraph(name, parameter);
    }
  }

  private boolean entersDestination(String name) {
    Destination before = group.destination;
    group.destination =
        switch (name) {
          case "stylesheet" -> Destination.STYLE_NAMES;
          case "listtext", "pntext" -> Destination.LIST_LABEL;
          case "fldinst" -> Destination.INSTRUCTION;
          case "footnote" -> Destination.FOOTNOTE;
          default -> SKIPPED.contains(name) ? Destination.SKIPPED : before;
        };
    return group.destination != before;
  }

  private void formatText(String name, boolean on) {
    switch (name) {
      case "strike", "striked", "deleted", "v" -> group.hidden = on;
      case "super" -> group.raised = true;
      case "up" -> group.movedUp = on;
      case "nosupersub", "sub" -> group.raised = false;
      case "plain" -> {
        group.hidden = false;
        group.raised = false;
        group.movedUp = false;
      }
      case "field" -> instruction.setLength(0);
      case "fldrslt" -> {
        Element target = Fields.targetOfResult(instruction, paragraph);
        group.link = target.nameIs("a") ? target : null;
      }
      default -> {}
    }
  }

  private void formatParagraph(String name, int parameter) {
    switch (name) {
      case "pard" -> {
        style = 0;
        outlineLevel = 0;
        listLevel = 0;
        inTable = false;
      }
      case "intbl" -> inTable = true;
      case "outlinelevel" -> outlineLevel = (parameter + 1) % 10;
      case "ilvl" -> listLevel = Math.max(0, parameter);
      case "par", "sect", "page" -> {
        if (inTable) {
          paragraph.appendText(" ");
        } else {
          endParagraph();
        }
      }
      case "trowd" -> cellEdges.clear();
      case "cellx" -> cellEdges.add(parameter);
      case "cell" -> row.appendChild(takeParagraph().tagName("td"));
      case "row" -> {
        html.addRow(row, cellEdges);
        row = new Element("tr");
      }
      default -> {}
    }
  }

  private void endParagraph() {
    // Some writers put the label in the text, after a negative indent.
    boolean bulleted = paragraph.text().startsWith("• ");
    String label = listLabel.toString().strip();
    Element content = takeParagraph();
    String styleName = styleNames.getOrDefault(style, "");
    if (outlineLevel > 0 || styleName.startsWith("heading") || (label.isEmpty() && !bulleted)) {
      html.addParagraph(
          label.isEmpty() ? content : content.prependText(label + " "), styleName, outlineLevel);
    } else {
      content.textNodes().stream()
          .filter(text -> text.text().strip().startsWith("•"))
          .limit(1)
          .forEach(text -> text.text(text.text().replaceFirst("•", "")));
      html.addItem(content, listLevel, label.matches("\\(?\\w[\\w.]*+\\)?") && !label.equals("o"));
    }
    html.addParagraph(new Element("p").text(footnotes.toString()), "", 0);
    footnotes.setLength(0);
  }

  private Element takeParagraph() {
    Element taken = paragraph;
    paragraph = new Element("p");
    group.link = null;
    listLabel.setLength(0);
    return taken;
  }
}
