package dev.hopline.read.clean;

import dev.hopline.core.Digests;
import dev.hopline.read.write.Escapes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Classifies each {@link Stretch} of one document as content or as a kind of {@link Noise}. */
final class NoiseFinder {
  private static final int MENU_LINKS = 3;

  /** Links with longer labels, on average, are references and not a menu. */
  private static final int MENU_LABEL_CHARS = 20;

  /** Shorter lines, such as "Required: No", repeat for a reason. */
  private static final int REPEATED_CHARS = 60;

  private static final int STATE_CHARS = 200;
  private static final int MAX_WAITING = 1_000;
  private static final Pattern SCRIPT_START =
      Pattern.compile(
          "\\s*+(?:<(?:script|style)[\\s>]|[(!] ?function ?\\(|(?:var|let|const) [\\w$]++ ?= ?[\\[{]\""
              + "|\\(?(?:window|self|globalThis)(?:\\.[\\w$]++|\\[\"[^\"]{1,80}\"]){1,5} ?(?:=|\\(\\[|\\(\\{)"
              + "|__[A-Z_]++ ?=)");
  private static final Pattern STATE_SIGN = Pattern.compile("\":|\",|[{};]");
  private static final Pattern INLINE_CODE = Pattern.compile("`[^`]++`");

  /** Takes each stretch in order. */
  @FunctionalInterface
  interface Verdicts {
    void accept(Stretch stretch, Links links, @Nullable Noise noise);
  }

  private record Waiting(Stretch stretch, Links links) {}

  private final Verdicts verdicts;
  private final Set<String> seen = new HashSet<>();

  /** Stretches of nothing but links; a menu often has a blank line after each. */
  private final List<Waiting> waiting = new ArrayList<>();

  /** Links that a sentence leads up to are content. */
  private boolean introduced;

  private NoiseFinder(Verdicts verdicts) {
    this.verdicts = verdicts;
  }

  static void find(String markdown, Verdicts verdicts) {
    NoiseFinder finder = new NoiseFinder(verdicts);
    Stretch.split(markdown, finder::take);
    finder.judgeWaiting();
  }

  private void take(Stretch stretch) {
    Links links = Links.in(stretch.text());
    boolean onlyLinks = stretch.kind() == Stretch.Kind.TEXT && links.isAll() && !holdsCode(stretch);
    if (!onlyLinks || waiting.size() >= MAX_WAITING) {
      judgeWaiting();
    }
    if (onlyLinks) {
      waiting.add(new Waiting(stretch, links));
    } else {
      verdicts.accept(stretch, links, noiseOf(stretch, links));
      introduced = stretch.text().stripTrailing().endsWith(":");
    }
  }

  private void judgeWaiting() {
    int count = waiting.stream().mapToInt(one -> one.links().count()).sum();
    int labelChars = waiting.stream().mapToInt(one -> one.links().labelChars()).sum();
    boolean menu = !introduced && count >= MENU_LINKS && labelChars <= count * MENU_LABEL_CHARS;
    for (Waiting one : waiting) {
      verdicts.accept(
          one.stretch(), one.links(), menu ? Noise.MENU : noiseOf(one.stretch(), one.links()));
    }
    waiting.clear();
  }

  private @Nullable Noise noiseOf(Stretch stretch, Links links) {
    if (stretch.kind() == Stretch.Kind.CODE) {
      return null;
    }
    if (stretch.kind() == Stretch.Kind.TEXT && isScript(stretch.text())) {
      return Noise.SCRIPT;
    }
    if (holdsCode(stretch) || stretch.text().startsWith("|")) {
      return null;
    }
    String words = Escapes.oneLine(links.plain());
    if (Boilerplate.matches(words)) {
      return Noise.BOILERPLATE;
    }
    boolean repeated =
        stretch.kind() == Stretch.Kind.TEXT
            && words.length() >= REPEATED_CHARS
            && !seen.add(Digests.of(stretch.text()));
    return repeated ? Noise.REPETITION : null;
  }

  private static boolean holdsCode(Stretch stretch) {
    return stretch.text().indexOf('`') >= 0;
  }

  /** Converters escape brackets and underscores, so backslashes do not count. */
  static boolean isScript(String markdown) {
    String text = markdown.replace("\\", "").strip();
    if (SCRIPT_START.matcher(text).lookingAt()
        && ";})]>".indexOf(text.charAt(text.length() - 1)) >= 0) {
      return true;
    }
    if (text.length() < STATE_CHARS || text.startsWith("|") || INLINE_CODE.matcher(text).find()) {
      return false;
    }
    // State is serialised onto long lines, unlike an example that someone forgot to fence.
    long spaces = text.chars().filter(Character::isWhitespace).count();
    long signs = STATE_SIGN.matcher(text).results().count();
    return text.length() / text.lines().count() >= STATE_CHARS
        && signs * 25 > text.length()
        && signs > spaces;
  }
}
