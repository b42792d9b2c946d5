package dev.hopline.read.office;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.write.Blocks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.sl.usermodel.GroupShape;
import org.apache.poi.sl.usermodel.Hyperlink;
import org.apache.poi.sl.usermodel.Notes;
import org.apache.poi.sl.usermodel.Placeholder;
import org.apache.poi.sl.usermodel.Shape;
import org.apache.poi.sl.usermodel.Slide;
import org.apache.poi.sl.usermodel.TableCell;
import org.apache.poi.sl.usermodel.TableShape;
import org.apache.poi.sl.usermodel.TextParagraph;
import org.apache.poi.sl.usermodel.TextRun;
import org.apache.poi.sl.usermodel.TextShape;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xslf.usermodel.XSLFSlide;
import org.jsoup.nodes.Element;
import org.xml.sax.SAXException;

/** Reads PowerPoint files of both generations, through the model that POI has for both. */
@Internal
public final class SlidesReader {
  /** What a layout repeats on every slide. */
  private static final Set<Placeholder> REPEATED =
      Set.of(
          Placeholder.SLIDE_NUMBER, Placeholder.DATETIME, Placeholder.FOOTER, Placeholder.HEADER);

  private SlidesReader() {}

  public static ReadDocument readPptx(byte[] bytes)
      throws IOException, InvalidFormatException, SAXException {
    try (OfficePackage file = OfficePackage.open(bytes)) {
      SlideWriter deck = new SlideWriter();
      for (XSLFSlide slide : new XMLSlideShow(file.parts()).getSlides()) {
        add(slide, Graphics.of(slide.getPackagePart()).values(), deck);
      }
      return deck.finish(Format.PPTX, file.properties(deck.title()));
    }
  }

  public static ReadDocument readPpt(byte[] bytes) throws IOException {
    try (HSLFSlideShow file = new HSLFSlideShow(new ByteArrayInputStream(bytes))) {
      SlideWriter deck = new SlideWriter();
      file.getSlides().forEach(slide -> add(slide, List.of(), deck));
      return deck.finish(
          Format.PPT,
          OfficePackage.properties(deck.title(), file.getSlideShowImpl().getSummaryInformation()));
    }
  }

  private static void add(Slide<?, ?> slide, Collection<String> graphics, SlideWriter deck) {
    if (slide.isHidden()) {
      deck.skipHidden();
      return;
    }
    List<Shape<?, ?>> shapes = new ArrayList<>(slide.getShapes());
    Optional<Shape<?, ?>> titleShape = shapes.stream().filter(SlidesReader::isTitle).findFirst();
    titleShape.ifPresent(shapes::remove);
    Blocks body = new Blocks();
    body.add(markdownOf(shapes));
    graphics.forEach(body::add);
    Notes<?, ?> notes = slide.getNotes();
    deck.add(
        titleShape.map(shape -> linesOf((TextShape<?, ?>) shape).text()).orElse(""),
        body.toString(),
        notes == null ? "" : markdownOf(notes.getShapes()));
  }

  private static boolean isTitle(Shape<?, ?> shape) {
    return shape instanceof TextShape<?, ?> text
        && (text.getTextPlaceholder() == TextShape.TextPlaceholder.TITLE
            || text.getTextPlaceholder() == TextShape.TextPlaceholder.CENTER_TITLE
            || text.getPlaceholder() == Placeholder.TITLE
            || text.getPlaceholder() == Placeholder.CENTERED_TITLE);
  }

  /** In a PPT file, a lone asterisk stands for the slide's number or the date. */
  private static boolean isRepeated(TextShape<?, ?> shape) {
    return (shape.getPlaceholder() != null && REPEATED.contains(shape.getPlaceholder()))
        || "*".equals(shape.getText());
  }

  private static String markdownOf(List<? extends Shape<?, ?>> shapes) {
    HtmlBuilder html = new HtmlBuilder();
    shapes.forEach(shape -> add(shape, html));
    return html.markdown();
  }

  private static void add(Shape<?, ?> shape, HtmlBuilder html) {
    Threads.stopIfInterrupted();
    if (shape instanceof TableShape<?, ?> table) {
      addTable(table, html);
    } else if (shape instanceof GroupShape<?, ?> group) {
      group.getShapes().forEach(member -> add(member, html));
    } else if (shape instanceof TextShape<?, ?> text && !isRepeated(text)) {
      for (TextParagraph<?, ?, ?> paragraph : text.getTextParagraphs()) {
        TextParagraph.BulletStyle bullet = paragraph.getBulletStyle();
        if (bullet == null) {
          html.addParagraph(contentOf(paragraph), "", 0);
        } else {
          html.addItem(
              contentOf(paragraph),
              Math.max(0, paragraph.getIndentLevel()),
              bullet.getAutoNumberingScheme() != null);
        }
      }
    }
  }

  private static void addTable(TableShape<?, ?> table, HtmlBuilder html) {
    for (int rowIndex = 0; rowIndex < table.getNumberOfRows(); rowIndex++) {
      Element row = new Element("tr");
      for (int column = 0; column < table.getNumberOfColumns(); column++) {
        TableCell<?, ?> cell = table.getCell(rowIndex, column);
        if (cell != null && !cell.isMerged()) {
          row.appendChild(
              linesOf(cell)
                  .attr("colspan", "" + cell.getGridSpan())
                  .attr("rowspan", "" + cell.getRowSpan()));
        }
      }
      html.addRow(row);
    }
    html.endTable();
  }

  private static Element linesOf(TextShape<?, ?> shape) {
    Element lines = new Element("td");
    shape.getTextParagraphs().forEach(paragraph -> lines.appendChild(contentOf(paragraph)));
    return lines;
  }

  private static Element contentOf(TextParagraph<?, ?, ?> paragraph) {
    Element content = new Element("p");
    for (TextRun run : paragraph.getTextRuns()) {
      if (!run.isStrikethrough() && run.getRawText() != null) {
        Hyperlink<?, ?> link = run.getHyperlink();
        boolean web = link != null && link.getAddress() != null && link.getAddress().contains(":");
        Element target = web ? content.appendElement("a").attr("href", link.getAddress()) : content;
        HtmlBuilder.appendText(target, run.getRawText().replace("\r", ""), run.isSuperscript());
      }
    }
    return content;
  }
}
