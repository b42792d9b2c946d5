package dev.hopline.store;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.patch.AbstractDelta;
import dev.hopline.core.Texts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A short diff: the lines that an edit removed ({@code - }) and added ({@code + }), each run under
 * the heading that it belongs to ({@code @@ }). Its length and its cost are bounded, since it is
 * made while a transaction is open.
 */
final class ShortDiff {
  static final int MAX_CHARS = 4_000;
  private static final int LINE_CHARS = 400;
  private static final int CONTEXT_CHARS = 100;
  private static final int MAX_EDITS = 200;
  private static final long MAX_COMPARISONS = 5_000_000;
  private static final Pattern HEADING = Pattern.compile("#{1,6} ");

  private final StringBuilder text = new StringBuilder();
  private String heading = "";
  private int leftOut;

  private ShortDiff() {}

  /** Empty if the texts differ in nothing but blank lines. */
  static String between(String before, String after) {
    List<String> old = linesOf(before);
    List<String> current = linesOf(after);
    ShortDiff diff = new ShortDiff();
    try {
      diff.addEdits(old, current);
    } catch (TooManyEdits e) {
      diff.addRewrite(old, current);
    }
    return diff.leftOut == 0
        ? diff.text.toString().stripTrailing()
        : diff.text + "... and " + diff.leftOut + " more lines";
  }

  private static List<String> linesOf(String markdown) {
    return markdown.lines().filter(line -> !line.isBlank()).toList();
  }

  private void addEdits(List<String> old, List<String> current) {
    long affordable = MAX_COMPARISONS / (1 + old.size() + current.size());
    EditLimit limit = new EditLimit(Math.min(MAX_EDITS, affordable));
    int passed = 0;
    for (AbstractDelta<String> delta : DiffUtils.diff(old, current, limit).getDeltas()) {
      int position = delta.getTarget().getPosition();
      addHeading(current.subList(passed, position));
      passed = position;
      List<String> removed = delta.getSource().getLines();
      List<String> added = delta.getTarget().getLines();
      addRun("- ", removed, added);
      addRun("+ ", added, removed);
    }
  }

  /** Names the last heading among the lines, if there is one. */
  private void addHeading(List<String> lines) {
    String last =
        lines.stream()
            .filter(line -> HEADING.matcher(line).lookingAt())
            .reduce(heading, (earlier, later) -> later);
    if (!last.equals(heading) && leftOut == 0) {
      heading = last;
      add("@@ " + Texts.head(last.substring(last.indexOf(' ') + 1), CONTEXT_CHARS));
    }
  }

  private void addRun(String sign, List<String> lines, List<String> counterparts) {
    for (int i = 0; i < lines.size(); i++) {
      add(sign + clipped(lines.get(i), i < counterparts.size() ? counterparts.get(i) : ""));
    }
  }

  /** Takes removed and added lines in turn, so that both show before the room runs out. */
  private void addRewrite(List<String> old, List<String> current) {
    List<String> removed = without(old, current);
    List<String> added = without(current, old);
    for (int i = 0; i < Math.max(removed.size(), added.size()); i++) {
      String was = i < removed.size() ? removed.get(i) : "";
      String is = i < added.size() ? added.get(i) : "";
      if (!was.isEmpty()) {
        add("- " + clipped(was, is));
      }
      if (!is.isEmpty()) {
        add("+ " + clipped(is, was));
      }
    }
  }

  private static List<String> without(List<String> lines, List<String> others) {
    Set<String> known = new HashSet<>(others);
    return lines.stream().filter(line -> !known.contains(line)).toList();
  }

  /** Of a long line, the part where it starts to differ from its counterpart. */
  private static String clipped(String line, String counterpart) {
    if (line.length() <= LINE_CHARS) {
      return line;
    }
    int differs = Arrays.mismatch(line.toCharArray(), counterpart.toCharArray());
    int start = Math.max(0, differs - CONTEXT_CHARS);
    if (start > 0 && Character.isLowSurrogate(line.charAt(start))) {
      start--;
    }
    String part = Texts.head(line.substring(start), LINE_CHARS);
    return (start > 0 ? "..." : "") + part + (start + part.length() < line.length() ? "..." : "");
  }

  private void add(String line) {
    if (leftOut > 0 || text.length() + line.length() >= MAX_CHARS) {
      leftOut++;
    } else {
      text.append(line).append('\n');
    }
  }

  /** The algorithm's cost grows with the square of the edits, and only a listener can stop it. */
  private record EditLimit(long edits) implements DiffAlgorithmListener {
    @Override
    public void diffStart() {}

    @Override
    public void diffStep(int step, int max) {
      if (step > edits) {
        throw new TooManyEdits();
      }
    }

    @Override
    public void diffEnd() {}
  }

  private static final class TooManyEdits extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
