package dev.hopline.read.pdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** The runs on one baseline of a column, from left to right. Several may be a table's cells. */
record Line(List<Run> cells, Run whole) {
  private static final float CELL_GAP_EMS = 0.9f;
  private static final Pattern MARKER =
      Pattern.compile(
          "[•●○◦▪■□‣∙·*–-]|\\(?(?:\\d{1,2}|[a-z])[.)]|\\d{1,2}(?:\\.\\d{1,2}){1,3}\\.?|\\[\\d{1,3}]");

  /** Groups runs into lines, from the top down. */
  static List<Line> of(List<Run> runs) {
    List<Line> lines = new ArrayList<>();
    List<Run> open = new ArrayList<>();
    Run main = null;
    for (Run run : runs.stream().sorted(Comparator.comparingDouble(Run::baseline)).toList()) {
      if (main != null
          && (run.table() != null
              || main.table() != null
              || run.baseline() - main.baseline() > Math.max(run.size(), main.size()) / 2)) {
        lines.add(close(open));
        open.clear();
        main = null;
      }
      open.add(run);
      main = main == null || run.size() > main.size() ? run : main;
    }
    if (!open.isEmpty()) {
      lines.add(close(open));
    }
    return lines;
  }

  private static Line close(List<Run> runs) {
    if (runs.get(0).table() != null) {
      return new Line(List.of(runs.get(0)), runs.get(0));
    }
    runs.sort(Comparator.comparingDouble(Run::left));
    List<Run> cells = new ArrayList<>();
    int start = 0;
    for (int at = 1; at <= runs.size(); at++) {
      if (at == runs.size() || startsCell(runs, at)) {
        cells.add(Run.join(runs.subList(start, at)));
        start = at;
      }
    }
    return new Line(cells, Run.join(cells));
  }

  private static boolean startsCell(List<Run> runs, int at) {
    Run before = runs.get(at - 1);
    boolean afterMarker =
        at == 1
            && runs.size() == 2
            && runs.get(1).hasLetters()
            && MARKER.matcher(before.text()).matches();
    return !afterMarker && runs.get(at).left() - before.right() >= before.size() * CELL_GAP_EMS;
  }

  String text() {
    return Scripts.inReadingOrder(whole.text());
  }
}
