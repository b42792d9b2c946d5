package dev.hopline.read.pdf;

import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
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

  /** A page that is mostly one picture, with no more text than a stamp, is a scan too. */
  private static final int STAMP_GLYPHS = 80;

  private static final int CURVES_OF_OUTLINED_TEXT = 500;
  private static final float FORM_TEXT_SIZE = 10;

  private static final int BOLD_WEIGHT = 600;
  private static final Pattern BOLD_NAME =
      Pattern.compile("(?i)bold|black|heavy|demi|-medi|cmbx|sfbx");

  private final List<PageText> pageTexts = new ArrayList<>();
  private final Map<PDFont, Run.Face> faces = new HashMap<>();
  private int pageGlyphs;
  private int glyphs;
  private final FormFields form;
  private final SortedSet<Integer> scanned = new TreeSet<>();
  private final SortedSet<Integer> withStruckText = new TreeSet<>();
  private Drawings drawings = new Drawings();

  /** In square points, of all the pictures on the page. */
  private double pictureArea;

  /**
   * What a document's pages hold.
   *
   * @param pageTexts the pages that have text
   * @param scanned the numbers of the pages whose text, if they have any, is in a picture
   */
  record Pages(
      List<PageText> pageTexts, SortedSet<Integer> scanned, SortedSet<Integer> withStruckText) {}

  private RunCollector(PDDocument document) {
    this.form = new FormFields(document);
    setShouldSeparateByBeads(false);
  }

  static Pages collect(PDDocument document) throws IOException {
    RunCollector collector = new RunCollector(document);
    collector.writeText(document, Writer.nullWriter());
    return new Pages(collector.pageTexts, collector.scanned, collector.withStruckText);
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Threads.stopIfInterrupted();
    Matrix transform = getGraphicsState().getCurrentTransformationMatrix();
    drawings.follow(operator.getName(), operands, transform);
    boolean picture =
        operator.getName().equals("BI")
            || (operator.getName().equals("Do")
                && !operands.isEmpty()
                && operands.get(0) instanceof COSName name
                && getResources().isImageXObject(name));
    if (picture) {
      pictureArea += Math.abs(transform.createAffineTransform().getDeterminant());
    }
    super.processOperator(operator, operands);
  }

  @Override
  protected void startPage(PDPage page) {
    pageGlyphs = 0;
    pictureArea = 0;
    drawings = new Drawings();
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
  protected void writePage() throws IOException {
    Map<Float, List<TextPosition>> byDirection =
        charactersByArticle.stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(TextPosition::getDir, TreeMap::new, Collectors.toList()));
    List<List<TextPosition>> directions = new ArrayList<>(byDirection.values());
    directions.sort(Comparator.comparingInt(direction -> -direction.size()));
    float direction = directions.isEmpty() ? 0 : directions.get(0).get(0).getDir();
    List<Run> main = mainRuns(directions.isEmpty() ? List.of() : directions.get(0), direction);
    List<List<Run>> asides =
        directions.stream().skip(1).map(other -> Glyphs.runsOf(glyphsOf(other))).toList();
    PDRectangle box = getCurrentPage().getCropBox();
    boolean hasText = !main.isEmpty() || asides.stream().anyMatch(runs -> !runs.isEmpty());
    if (hasText) {
      float height = direction % 180 != 0 ? box.getWidth() : box.getHeight();
      pageTexts.add(new PageText(getCurrentPageNo(), height, main, asides));
    }
    boolean mostlyPicture = pictureArea > 0.8 * box.getWidth() * box.getHeight();
    if (hasText
        ? mostlyPicture && pageGlyphs < STAMP_GLYPHS
        : pictureArea > 0 || drawings.curves() > CURVES_OF_OUTLINED_TEXT) {
      scanned.add(getCurrentPageNo());
    }
  }

  /**
   * The runs in the direction that most of the page is written in, with its tables and its form.
   */
  private List<Run> mainRuns(List<TextPosition> positions, float direction) throws IOException {
    List<Run> loose = new ArrayList<>(glyphsOf(positions));
    List<Rule> rules = drawings.rules(getCurrentPage().getCropBox(), direction);
    if (Glyphs.removeStruck(loose, rules)) {
      withStruckText.add(getCurrentPageNo());
    }
    float size = loose.isEmpty() ? FORM_TEXT_SIZE : loose.get(loose.size() / 2).size();
    loose.addAll(form.on(getCurrentPage(), direction, size));
    List<Run> runs = new ArrayList<>(RuledTables.extract(rules, loose));
    runs.addAll(Glyphs.runsOf(loose));
    return runs;
  }

  /** Replacement text for several glyphs is all given to the first, and leaves the others empty. */
  private List<Run> glyphsOf(List<TextPosition> positions) {
    List<Run> shown = new ArrayList<>();
    for (TextPosition position : positions) {
      Run glyph = glyphOf(position);
      if (!glyph.text().isEmpty()) {
        shown.add(glyph);
      } else if (!shown.isEmpty() && shown.get(shown.size() - 1).baseline() == glyph.baseline()) {
        Run first = shown.remove(shown.size() - 1);
        shown.add(
            new Run(
                first.text(),
                first.left(),
                Math.max(first.right(), glyph.right()),
                first.baseline(),
                first.size(),
                first.face()));
      }
    }
    return shown;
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
