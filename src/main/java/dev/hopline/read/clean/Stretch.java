package dev.hopline.read.clean;

import dev.hopline.core.Internal;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A heading, a whole block of code, or lines of text with no blank line between them. */
@Internal
public record Stretch(int start, int end, String text, Kind kind) {
  /** What a stretch is. Code is never noise, and a heading only if it is boilerplate. */
  public enum Kind {
    CODE,
    HEADING,
    TEXT
  }

  private static final Pattern HEADING = Pattern.compile("#{1,6} ");
  private static final Pattern SCRIPT_START = Pattern.compile("(?i) {0,3}<(?:script|style)[\\s>]");
  private static final Pattern SCRIPT_END = Pattern.compile("(?i)</(?:script|style)>");

  /** Hands over the document's stretches in order. */
  public static void split(String markdown, Consumer<Stretch> stretches) {
    Fences fences = new Fences();
    Kind kind = null;
    int start = 0;
    int end = 0;
    int scriptEnd = 0;
    boolean scriptsClose = true;
    boolean wasSuspect = false;
    for (int at = 0; at < markdown.length(); at = lineEnd(markdown, at) + 1) {
      String line = markdown.substring(at, lineEnd(markdown, at));
      if (!fences.isOpen()
          && at >= scriptEnd
          && scriptsClose
          && SCRIPT_START.matcher(line).lookingAt()) {
        Matcher closing = SCRIPT_END.matcher(markdown);
        scriptsClose = closing.find(at);
        scriptEnd = scriptsClose ? closing.end() : scriptEnd;
      }
      Kind next = kindOf(line, fences.isCode(line), at < scriptEnd, kind);
      boolean suspect = next == Kind.TEXT && (at < scriptEnd || isSuspect(line));
      if (kind != null && (next != kind || kind == Kind.HEADING || suspect != wasSuspect)) {
        stretches.accept(new Stretch(start, end, markdown.substring(start, end), kind));
        kind = null;
      }
      start = kind == null ? at : start;
      end = at + line.length();
      kind = next;
      wasSuspect = suspect;
    }
    if (kind != null) {
      stretches.accept(new Stretch(start, end, markdown.substring(start, end), kind));
    }
  }

  private static @Nullable Kind kindOf(
      String line, boolean fenced, boolean inScript, @Nullable Kind before) {
    if (fenced) {
      return Kind.CODE;
    }
    if (inScript) {
      return Kind.TEXT;
    }
    if (line.isBlank()) {
      return null;
    }
    if (before != Kind.TEXT && (line.startsWith("    ") || line.startsWith("\t"))) {
      return Kind.CODE;
    }
    return HEADING.matcher(line).lookingAt() ? Kind.HEADING : Kind.TEXT;
  }

  /** Scrapers often leave no blank line between text and a menu or a script. */
  private static boolean isSuspect(String line) {
    return (line.contains("](") && !line.startsWith("|") && Links.in(line).isAll())
        || NoiseFinder.isScript(line);
  }

  private static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }
}
