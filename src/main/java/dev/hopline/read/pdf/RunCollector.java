package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;

/** Takes the glyphs of each page from PDFBox, and keeps only the runs that they form. */
final class RunCollector extends PDFTextStripper {
  private static final int MAX_PAGE_GLYPHS = 200_000;
  private static final int MAX_GLYPHS = 20_000_000;

  /** Wider than the space in justified text, and narrower than that between columns. */
  private static final float GAP_EMS = 0.9f;

  private static final int BOLD_WEIGHT = 600;
  private static final Pattern BOLD_NAME =
      Pattern.compile("(?i)bold|black|heavy|demi|-medi|cmbx|sfbx");

  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<PDFont, Run.Face> faces = new HashMap<>();
  private int pageGlyphs;
  private int glyphs;

  private RunCollector() {
    setShouldSeparateByBeads(false);
  }

  /** The pages that have text. */
  static List<Sheet> collect(PDDocument document) throws IOException {
    RunCollector collector = new RunCollector();
    collector.writeText(document, Writer.nullWriter());
    return collector.sheets;
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Threads.stopIfInterrupted();
    super.processOperator(operator, operands);
  }

  @Override
  protected void startPage(PDPage page) {
    pageGlyphs = 0;
    faces.clear();
  }

  @Override
  protected void processTextPosition(TextPosition glyph) {
    Threads.stopIfInterrupted();
    PdfReader.checkLimit("characters on one page", ++pageGlyphs, MAX_PAGE_GLYPHS);
    PdfReader.checkLimit("characters", ++glyphs, MAX_GLYPHS);
    if (!isSlanted(glyph.getTextMatrix()) && !glyph.getUnicode().isEmpty()) {
      super.processTextPosition(glyph);
    }
  }

  /** Text on a diagonal is a watermark. */
  private static boolean isSlanted(Matrix matrix) {
    float across = Math.abs(matrix.getScaleX());
    float up = Math.abs(matrix.getShearY());
    return Math.min(across, up) > Math.max(across, up) * 0.2;
  }

  @Override
  protected void writePage() {
    Map<Float, List<TextPosition>> byDirection =
        charactersByArticle.stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(TextPosition::getDir, TreeMap::new, Collectors.toList()));
    List<List<TextPosition>> directions = new ArrayList<>(byDirection.values());
    directions.sort(Comparator.comparingInt(direction -> -direction.size()));
    List<List<Run>> runs = directions.stream().map(this::runsOf).toList();
    if (runs.stream().anyMatch(direction -> !direction.isEmpty())) {
      PDRectangle box = getCurrentPage().getCropBox();
      boolean sideways = directions.get(0).get(0).getDir() % 180 != 0;
      float height = sideways ? box.getWidth() : box.getHeight();
      sheets.add(new Sheet(getCurrentPageNo(), height, runs.get(0), runs.subList(1, runs.size())));
    }
  }

  private List<Run> runsOf(List<TextPosition> positions) {
    List<Run> runs = new ArrayList<>();
    List<Run> open = new ArrayList<>();
    Run lastInk = null;
    for (TextPosition position : positions) {
      Run glyph = glyphOf(position);
      boolean blank = glyph.text().isBlank();
      if (lastInk != null && !adjoins(lastInk, glyph)) {
        if (blank) {
          continue;
        }
        runs.add(close(open));
        open.clear();
      }
      if (!blank || lastInk != null) {
        open.add(glyph);
      }
      lastInk = blank ? lastInk : glyph;
    }
    if (lastInk != null) {
      runs.add(close(open));
    }
    runs.removeIf(run -> run.text().isEmpty());
    return runs;
  }

  private static boolean adjoins(Run last, Run next) {
    float em = Math.max(last.size(), next.size());
    float gap = Math.max(next.left() - last.right(), last.left() - next.right());
    return Math.abs(next.baseline() - last.baseline()) < em / 2 && gap < em * GAP_EMS;
  }

  private static Run close(List<Run> glyphs) {
    glyphs.sort(Comparator.comparingDouble(Run::left));
    List<Run> ink = glyphs.stream().filter(glyph -> !glyph.text().isBlank()).toList();
    List<Run> bySize = ink.stream().sorted(Comparator.comparingDouble(Run::size)).toList();
    Run typical = bySize.get(bySize.size() / 2);
    Run joined = Run.join(glyphs.stream().map(glyph -> raised(glyph, typical)).toList());
    float right = (float) ink.stream().mapToDouble(Run::right).max().orElseThrow();
    return new Run(
        joined.text(), ink.get(0).left(), right, typical.baseline(), typical.size(), joined.face());
  }

  /** A footnote's mark must not become one more digit of the number before it. */
  private static Run raised(Run glyph, Run typical) {
    int digit = glyph.text().length() == 1 ? "0123456789".indexOf(glyph.text()) : -1;
    if (digit < 0
        || glyph.size() >= typical.size()
        || glyph.baseline() > typical.baseline() - typical.size() / 5) {
      return glyph;
    }
    String superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹".substring(digit, digit + 1);
    return new Run(
        superscript, glyph.left(), glyph.right(), glyph.baseline(), glyph.size(), glyph.face());
  }

  private Run glyphOf(TextPosition position) {
    float left = position.getXDirAdj();
    return new Run(
        Scripts.ofGlyph(position.getUnicode()),
        left,
        left + Math.abs(position.getWidthDirAdj()),
        position.getYDirAdj(),
        sizeOf(position),
        faces.computeIfAbsent(
            position.getFont(),
            font -> new Run.Face(String.valueOf(font.getName()), isBold(font))));
  }

  /** A font that is drawn by the file itself may have any scale, so its glyphs are measured. */
  private static float sizeOf(TextPosition position) {
    float size = Math.abs(position.getYScale());
    if (position.getFont() instanceof PDType3Font && size < position.getWidthDirAdj() / 2) {
      size = Math.max(position.getHeightDir() * 1.5f, position.getWidthDirAdj());
    }
    return Math.max(1, Math.round(size * 2) / 2f);
  }

  private static boolean isBold(PDFont font) {
    PDFontDescriptor descriptor = font.getFontDescriptor();
    return BOLD_NAME.matcher(String.valueOf(font.getName())).find()
        || (descriptor != null
            && (descriptor.isForceBold() || descriptor.getFontWeight() >= BOLD_WEIGHT));
  }
}
