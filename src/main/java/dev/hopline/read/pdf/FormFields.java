package dev.hopline.read.pdf;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Threads;
import dev.hopline.read.write.Escapes;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationFreeText;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDCheckBox;
import org.apache.pdfbox.pdmodel.interactive.form.PDChoice;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDRadioButton;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;

/** What was typed into a form or onto a page, which is not part of the page's own text. */
final class FormFields {
  private static final Run.Face FACE = new Run.Face("", false);

  private final IdentityHashMap<COSDictionary, String> shownByWidget = new IdentityHashMap<>();

  FormFields(PDDocument document) {
    // Without the default repairs, which would draw every field anew.
    PDAcroForm form = document.getDocumentCatalog().getAcroForm(null);
    for (PDField field : form == null ? List.<PDField>of() : form.getFieldTree()) {
      Threads.stopIfInterrupted();
      field
          .getWidgets()
          .forEach(widget -> shownByWidget.put(widget.getCOSObject(), shown(field, widget)));
    }
  }

  private static String shown(PDField field, PDAnnotationWidget widget) {
    if (field instanceof PDCheckBox || field instanceof PDRadioButton) {
      COSName state = widget.getAppearanceState();
      return state == null || state.equals(COSName.Off) ? "☐" : "☒";
    }
    if (field instanceof PDChoice choice) {
      List<String> codes = choice.getOptionsExportValues();
      List<String> labels = choice.getOptionsDisplayValues();
      return choice.getValue().stream()
          .map(
              code ->
                  codes.contains(code) && codes.size() == labels.size()
                      ? labels.get(codes.indexOf(code))
                      : code)
          .collect(Collectors.joining(", "));
    }
    return field instanceof PDTextField text && !text.isPassword() ? text.getValue() : "";
  }

  /** Each value as one piece of text of that size, in the place of its field. */
  List<Run> on(PDPage page, float direction, float size) throws IOException {
    List<Run> values = new ArrayList<>();
    for (PDAnnotation annotation : page.getAnnotations()) {
      String written =
          annotation instanceof PDAnnotationFreeText
              ? annotation.getContents()
              : shownByWidget.get(annotation.getCOSObject());
      String text = Escapes.oneLine(requireNonNullElse(written, ""));
      PDRectangle box = annotation.getRectangle();
      if (!text.isEmpty() && box != null && !annotation.isHidden() && !annotation.isNoView()) {
        Point2D.Float one =
            Drawings.inTextSpace(
                new Point2D.Float(box.getLowerLeftX(), box.getLowerLeftY()),
                page.getCropBox(),
                direction);
        Point2D.Float other =
            Drawings.inTextSpace(
                new Point2D.Float(box.getUpperRightX(), box.getUpperRightY()),
                page.getCropBox(),
                direction);
        float left = Math.min(one.x, other.x);
        float width = Math.min(Math.abs(one.x - other.x), text.length() * size / 2);
        // The first line is in the middle of a low field, and at the top of a tall one.
        float middle = Math.min(one.y, other.y) + Math.min(Math.abs(one.y - other.y) / 2, size);
        values.add(new Run(text, left, left + width, middle + size / 3, size, FACE));
      }
    }
    return values;
  }
}
