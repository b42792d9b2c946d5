package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Groups the lines of one page into {@link PageBlock}s. */
final class Paragraphs {
  static final Pattern BULLET = Pattern.compile("[•●○◦▪■‣∙] ?|[*–·-] (?![*–·-])");
  static final Pattern ITEM_NUMBER = Pattern.compile("\\d{1,3}[.)] ");
  private static final Pattern REFERENCE = Pattern.compile("\\[\\d{1,3}] |\\(?[a-z\\d]\\) ");
  private static final Pattern SENTENCE_END = Pattern.compile("[.!?:。！？：؟][\"”’)）]?$");
  private static final float USUAL_LEADING_EMS = 1.3f;

  private final List<PageBlock> parts = new ArrayList<>();
  private final List<Line> open = new ArrayList<>();
  private final float leading;

  private Paragraphs(float leading) {
    this.leading = leading;
  }

  static List<PageBlock> of(PageText pageText) {
    List<List<Line>> columns = new ArrayList<>(Columns.of(pageText.runs()));
    Paragraphs paragraphs = new Paragraphs(leadingOf(columns));
    pageText.asides().forEach(runs -> columns.addAll(Columns.of(runs)));
    columns.forEach(paragraphs::addColumn);
    paragraphs.close();
    return paragraphs.parts;
  }

  /** The distance between the baselines within a paragraph, in ems. */
  private static float leadingOf(List<List<Line>> columns) {
    List<Float> steps = new ArrayList<>();
    for (List<Line> lines : columns) {
      for (int at = 1; at < lines.size(); at++) {
        Line above = lines.get(at - 1);
        Run line = lines.get(at).whole();
        boolean wrapped = above.cells().size() == 1 && above.whole().width() > line.size() * 12;
        if (wrapped && above.whole().size() == line.size() && !endsSentence(above)) {
          steps.add((line.baseline() - above.whole().baseline()) / line.size());
        }
      }
    }
    Collections.sort(steps);
    return steps.isEmpty() ? USUAL_LEADING_EMS : Math.min(2.5f, steps.get(steps.size() / 2));
  }

  private void addColumn(List<Line> lines) {
    double[] widths = lines.stream().mapToDouble(line -> line.whole().width()).sorted().toArray();
    // The few lines between tables may all be short, and a table then shows how wide the text is.
    double fullWidth =
        lines.stream()
            .map(Line::whole)
            .filter(run -> run.table() != null)
            .mapToDouble(Run::width)
            .reduce(widths[widths.length * 4 / 5], Math::max);
    int start = 0;
    for (int at = 0; at < lines.size(); at++) {
      PageBlock.Table table = lines.get(at).whole().table();
      if (table != null) {
        addLines(lines.subList(start, at), fullWidth);
        close();
        parts.add(table);
        start = at + 1;
      }
    }
    addLines(lines.subList(start, lines.size()), fullWidth);
  }

  private void addLines(List<Line> lines, double fullWidth) {
    int searchedTo = 0;
    int at = 0;
    while (at < lines.size()) {
      Threads.stopIfInterrupted();
      if (at >= searchedTo) {
        searchedTo = Grid.endOfRows(lines, at);
        List<List<String>> rows = Grid.cellsOf(lines.subList(at, searchedTo));
        if (!rows.isEmpty()) {
          close();
          parts.add(new PageBlock.Table(rows));
          at = searchedTo;
          continue;
        }
      }
      Line line = lines.get(at);
      if (!open.isEmpty() && !continues(open.get(open.size() - 1), line, at == 0, fullWidth)) {
        close();
      }
      open.add(line);
      at++;
    }
  }

  private boolean continues(Line previous, Line next, boolean newColumn, double fullWidth) {
    Run above = previous.whole();
    Run line = next.whole();
    String text = next.text();
    if (Math.abs(above.size() - line.size()) > 0.75 || BULLET.matcher(text).lookingAt()) {
      return false;
    }
    boolean midSentence = !endsSentence(previous) && Character.isLowerCase(text.codePointAt(0));
    if (newColumn) {
      return midSentence;
    }
    float step = (line.baseline() - above.baseline()) / line.size();
    if (step > Math.max(leading, USUAL_LEADING_EMS) * (midSentence ? 1.5 : 1.2)) {
      return false;
    }
    if (midSentence) {
      return true;
    }
    boolean endedEarly = above.width() < fullWidth * (endsSentence(previous) ? 0.85 : 0.6);
    boolean numbered = ITEM_NUMBER.matcher(text).lookingAt() || REFERENCE.matcher(text).lookingAt();
    boolean indented = line.left() - above.left() > line.size() * 0.8 && open.size() > 1;
    boolean opensInOwnFont =
        open.size() == 1
            && !above.face().font().isEmpty()
            && !above.face().equals(line.face())
            && above.width() < fullWidth * 0.85;
    if (opensInOwnFont
        || above.face().bold() != line.face().bold()
        || (numbered && (endsSentence(previous) || startsItem()))) {
      return false;
    }
    boolean centred =
        Math.abs(above.left() + above.right() - line.left() - line.right()) < line.size();
    return (centred && !endsSentence(previous))
        || !(endedEarly || (indented && endsSentence(previous)));
  }

  private boolean startsItem() {
    String first = open.get(0).text();
    return ITEM_NUMBER.matcher(first).lookingAt() || REFERENCE.matcher(first).lookingAt();
  }

  private static boolean endsSentence(Line line) {
    return SENTENCE_END.matcher(line.text()).find();
  }

  private void close() {
    if (!open.isEmpty()) {
      List<String> lines = new ArrayList<>(open.stream().map(Line::text).toList());
      Run.Face face = Run.faceOf(open.stream().map(Line::whole).toList());
      parts.add(new PageBlock.Paragraph(lines, open.get(0).whole().size(), face));
      open.clear();
    }
  }
}
