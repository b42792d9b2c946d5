package dev.hopline.read.write;

import dev.hopline.core.Backticks;
import dev.hopline.core.Internal;
import java.util.regex.Pattern;

/** Keeps text from being read as markup, with as few backslashes as that takes. */
@Internal
public final class Escapes {
  private static final Pattern INLINE =
      Pattern.compile(
          "[`*\\[\\]]|\\\\(?![\\p{L}\\p{N}])|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])"
              + "|<(?![\\s\\d=])|&(?=#?\\w{1,32};)|\\{(?=:? ?[#.])|~(?=~)|(?<=~)~");
  private static final Pattern LINE_START =
      Pattern.compile(
          "(?md)^(\\d{1,9}(?=[.)](?: |$))|(?=#{1,6}(?: |$)|>|[-+](?: |$)|[-=|:][-=|: ]*+$|~~~))");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");

  private Escapes() {}

  /** Text that may stand anywhere but at the start of a line. */
  public static String inline(String text) {
    return INLINE.matcher(text).replaceAll("\\\\$0");
  }

  /** Inline markdown that stays a paragraph, whatever its lines start with. */
  public static String paragraph(String inline) {
    return LINE_START.matcher(inline).replaceAll("$1\\\\");
  }

  public static String heading(int level, String inline) {
    String line = oneLine(inline);
    // A closing run of hashes would be dropped.
    return "#".repeat(level) + " " + (line.endsWith(" #") ? line + " #" : line);
  }

  public static String codeSpan(String code) {
    String ticks = Backticks.around(code, 1);
    String padding = code.startsWith("`") || code.endsWith("`") ? " " : "";
    return ticks + padding + code + padding + ticks;
  }

  public static String codeBlock(String code, String language) {
    String fence = Backticks.around(code, 3);
    return fence + language + "\n" + code + "\n" + fence;
  }

  public static String link(String inline, String address) {
    String safe =
        SPACES
            .matcher(address)
            .replaceAll("%20")
            .replace("(", "%28")
            .replace(")", "%29")
            .replace("<", "%3C")
            .replace("\\", "%5C");
    return "[" + inline + "](" + safe + ")";
  }

  public static String oneLine(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }
}
