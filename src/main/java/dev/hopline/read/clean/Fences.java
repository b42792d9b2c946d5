package dev.hopline.read.clean;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows fenced code through a document's lines, also inside lists and quotes. */
@Internal
public final class Fences {
  private static final Pattern OPENING =
      Pattern.compile("(?s)[ \\t>]*+(?:(?:[-*+]|\\d{1,9}[.)]) ++)?(`{3,}+(?=[^`]*+$)|~{3,}+)");
  private static final Pattern CLOSING =
      Pattern.compile("[ \\t>]*+(`{3,}+|~{3,}+)(?:<a [^>]*+></a>){0,8}+[ \\t]*+");

  private @Nullable String open;

  /** Takes the next line, and says whether it is code or one of the fences around code. */
  public boolean isCode(String line) {
    Threads.stopIfInterrupted();
    if (open == null) {
      Matcher opening = OPENING.matcher(line);
      open = opening.lookingAt() ? opening.group(1) : null;
      return open != null;
    }
    Matcher closing = CLOSING.matcher(line);
    if (closing.matches() && closing.group(1).startsWith(open)) {
      open = null;
    }
    return true;
  }

  /** The markdown with its last fence closed, so that text after it does not become code. */
  public static String closed(String markdown) {
    Fences fences = new Fences();
    markdown.lines().forEach(fences::isCode);
    return fences.open == null ? markdown : markdown + "\n" + fences.open;
  }

  /** Whether the next line lies inside a fence. */
  public boolean isOpen() {
    return open != null;
  }
}
