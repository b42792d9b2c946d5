package dev.hopline.read.dialect;

import dev.hopline.core.Internal;
import dev.hopline.read.clean.Fences;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites admonitions, tabs, MDX and shortcodes, line by line. */
@Internal
public final class Dialects {
  private static final Pattern SIGN =
      Pattern.compile(
          "(?m)^[ \\t]*+(?::::|///|!!! |\\?\\?\\?|=== \"|> ?\\[!|<[A-Z]|import |export |--8<--)"
              + "|\\{[{%*!/]");
  private static final Pattern LIST_ITEM = Pattern.compile(" {0,3}(?:[-*+]|\\d{1,9}[.)]) ");
  private static final Pattern INCLUDE =
      Pattern.compile("\\{\\* .{1,500} \\*}|\\{!.{1,500}!}|--8<-- \".{1,500}\"");
  private static final int INDENT = 4;
  private static final int MAX_NESTING = 16;

  /** Ordinary markdown, with a warning for what could not be carried over. */
  public record Rewritten(String markdown, List<String> warnings) {}

  private final Lines lines;
  private final Admonitions admonitions;
  private final Mdx mdx;
  private final Fences fences = new Fences();
  private final StringBuilder out = new StringBuilder();

  /** How many admonitions with an indented body are open. */
  private int indentedBodies;

  private int componentIndent;
  private boolean inList;
  private boolean blankWanted;
  private boolean changed;
  private int includes;

  private Dialects(String markdown, boolean isMdx) {
    this.lines = new Lines(markdown);
    this.admonitions = new Admonitions(markdown);
    this.mdx = new Mdx(isMdx);
  }

  public static Rewritten rewrite(String written, boolean isMdx) {
    String markdown = Obsidian.withoutHiddenText(written);
    if (!SIGN.matcher(markdown).find()) {
      return new Rewritten(markdown, List.of());
    }
    Dialects dialects = new Dialects(markdown, isMdx);
    while (dialects.lines.hasNext()) {
      dialects.take(dialects.lines.next());
    }
    return new Rewritten(
        dialects.changed ? dialects.out.toString() : markdown, dialects.warnings());
  }

  private List<String> warnings() {
    return includes == 0
        ? List.of()
        : List.of(
            "Left out: "
                + includes
                + (includes == 1 ? " line that includes" : " lines that include")
                + " another file. To index that text too, send the built page.");
  }

  private void take(String written) {
    boolean inFence = fences.isOpen();
    String line = outdented(written, inFence);
    if (inFence && Shortcodes.closesCode(line) && changed) {
      line = "```";
    }
    if (fences.isCode(line) || line.isBlank()) {
      write(line);
      return;
    }
    int indent = indentOf(line);
    inList = LIST_ITEM.matcher(line).lookingAt() || (inList && indent > 0);
    if (indent >= INDENT && !inList) {
      write(line);
      return;
    }
    String text = line.strip();
    String label = blockMarker(text, indent);
    if (label != null) {
      writeLabel(" ".repeat(inList ? indent : 0), label);
      return;
    }
    String rewritten = Shortcodes.rewrite(mdx.rewriteInline(Admonitions.rewriteAlert(line)));
    if (!rewritten.equals(line)) {
      changed = true;
      fences.isCode(rewritten);
    }
    write(rewritten);
  }

  /** What stands for a line that is only markup, which may be nothing; null for any other line. */
  private @Nullable String blockMarker(String text, int indent) {
    if (INCLUDE.matcher(text).matches()) {
      includes++;
      return "";
    }
    String label = Admonitions.labelOfIndented(text);
    if (label != null) {
      indentedBodies += indent == 0 && indentedBodies < MAX_NESTING ? 1 : 0;
      return label;
    }
    label = admonitions.labelOfFenced(text);
    return label != null ? label : mdx.labelOf(text, lines);
  }

  /** The body of an admonition or a component is indented, but is not code. */
  private String outdented(String written, boolean inFence) {
    String line =
        indentedBodies > 0 && written.startsWith("\t") ? "    " + written.substring(1) : written;
    if (!inFence && !line.isBlank()) {
      indentedBodies = Math.min(indentedBodies, indentOf(line) / INDENT);
      int own = indentOf(line) - indentedBodies * INDENT;
      if (!mdx.isInComponent()) {
        componentIndent = 0;
      } else {
        componentIndent = blankWanted ? own : Math.min(componentIndent, own);
      }
    }
    return line.substring(Math.min(indentOf(line), indentedBodies * INDENT + componentIndent));
  }

  private static int indentOf(String line) {
    int indent = 0;
    while (indent < line.length() && line.charAt(indent) == ' ') {
      indent++;
    }
    return line.startsWith("\t", indent) ? indent + INDENT : indent;
  }

  private void writeLabel(String margin, String label) {
    changed = true;
    blankWanted = true;
    if (!label.isEmpty()) {
      write(margin + "**" + label + "**");
      blankWanted = true;
    }
  }

  private void write(String line) {
    if (blankWanted && line.isBlank()) {
      return;
    }
    boolean afterBlank = out.length() < 2 || out.charAt(out.length() - 2) == '\n';
    out.append(blankWanted && !afterBlank ? "\n" : "").append(line).append('\n');
    blankWanted = false;
  }
}
