package dev.hopline.read.pdf;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** Follows the paths that one page draws, and keeps the straight lines among them. */
final class Drawings {
  /** A page with more is a drawing or a map, and no table. */
  private static final int MAX_LINES = 20_000;

  /** A filled rectangle that is no thicker than this is a line. */
  private static final float THIN = 3;

  private final List<Line2D> lines = new ArrayList<>();
  private final List<Line2D> outline = new ArrayList<>();
  private final List<List<Point2D>> shapes = new ArrayList<>();
  private int curves;

  void follow(String operator, List<COSBase> operands, Matrix transform) {
    float[] numbers = new float[4];
    for (int at = 0; at < Math.min(numbers.length, operands.size()); at++) {
      numbers[at] = operands.get(at) instanceof COSNumber number ? number.floatValue() : 0;
    }
    float x = numbers[0];
    float y = numbers[1];
    switch (operator) {
      case "m" -> shapes.add(new ArrayList<>(List.of(transform.transformPoint(x, y))));
      case "l" -> lineTo(transform.transformPoint(x, y));
      case "h" -> closeShape();
      case "re" -> {
        shapes.add(new ArrayList<>(List.of(transform.transformPoint(x, y))));
        lineTo(transform.transformPoint(x + numbers[2], y));
        lineTo(transform.transformPoint(x + numbers[2], y + numbers[3]));
        lineTo(transform.transformPoint(x, y + numbers[3]));
        closeShape();
      }
      case "c", "v", "y" -> {
        curves++;
        shapes.add(new ArrayList<>());
      }
      case "S", "s", "B", "B*", "b", "b*" -> endPath(outline);
      case "f", "F", "f*" ->
          endPath(shapes.stream().flatMap(shape -> asLine(shape).stream()).toList());
      case "n" -> endPath(List.of());
      default -> {}
    }
  }

  private void lineTo(Point2D point) {
    if (!shapes.isEmpty() && outline.size() < MAX_LINES) {
      List<Point2D> shape = shapes.get(shapes.size() - 1);
      if (!shape.isEmpty()) {
        outline.add(new Line2D.Float(shape.get(shape.size() - 1), point));
      }
      shape.add(point);
    }
  }

  private void closeShape() {
    if (!shapes.isEmpty() && shapes.get(shapes.size() - 1).size() > 2) {
      lineTo(shapes.get(shapes.size() - 1).get(0));
    }
  }

  private void endPath(List<Line2D> drawn) {
    if (lines.size() <= MAX_LINES) {
      lines.addAll(drawn);
    }
    outline.clear();
    shapes.clear();
  }

  private static Optional<Line2D> asLine(List<Point2D> shape) {
    DoubleSummaryStatistics x = shape.stream().mapToDouble(Point2D::getX).summaryStatistics();
    DoubleSummaryStatistics y = shape.stream().mapToDouble(Point2D::getY).summaryStatistics();
    double middleX = (x.getMin() + x.getMax()) / 2;
    double middleY = (y.getMin() + y.getMax()) / 2;
    if (shape.size() < 4) {
      return Optional.empty();
    }
    if (y.getMax() - y.getMin() <= THIN) {
      return Optional.of(new Line2D.Double(x.getMin(), middleY, x.getMax(), middleY));
    }
    return x.getMax() - x.getMin() <= THIN
        ? Optional.of(new Line2D.Double(middleX, y.getMin(), middleX, y.getMax()))
        : Optional.empty();
  }

  /** Letters that were turned into outlines are drawn as curves. */
  int curves() {
    return curves;
  }

  /** The level and upright lines, with those that continue each other joined. */
  List<Rule> rules(PDRectangle page, float direction) {
    List<Rule> pieces = new ArrayList<>();
    for (Line2D line : lines.size() > MAX_LINES ? List.<Line2D>of() : lines) {
      Point2D.Float start = inTextSpace(line.getP1(), page, direction);
      Point2D.Float end = inTextSpace(line.getP2(), page, direction);
      float across = Math.abs(start.x - end.x);
      float down = Math.abs(start.y - end.y);
      if (down < 1 && across > THIN) {
        pieces.add(new Rule(true, start.y, Math.min(start.x, end.x), Math.max(start.x, end.x)));
      } else if (across < 1 && down > THIN) {
        pieces.add(new Rule(false, start.x, Math.min(start.y, end.y), Math.max(start.y, end.y)));
      }
    }
    return joined(pieces);
  }

  private static List<Rule> joined(List<Rule> pieces) {
    pieces.sort(Comparator.comparing(Rule::level).thenComparingDouble(Rule::position));
    List<Rule> rules = new ArrayList<>();
    int start = 0;
    for (int at = 1; at <= pieces.size(); at++) {
      Rule first = pieces.get(start);
      if (at == pieces.size()
          || pieces.get(at).level() != first.level()
          || pieces.get(at).position() - first.position() > Rule.TOLERANCE) {
        Rule open = null;
        for (Rule piece :
            pieces.subList(start, at).stream()
                .sorted(Comparator.comparingDouble(Rule::from))
                .toList()) {
          if (open != null && open.covers(piece.from())) {
            rules.remove(rules.size() - 1);
            open =
                new Rule(
                    first.level(), first.position(), open.from(), Math.max(open.to(), piece.to()));
          } else {
            open = new Rule(first.level(), first.position(), piece.from(), piece.to());
          }
          rules.add(open);
        }
        start = at;
      }
    }
    return rules;
  }

  /** As PDFBox places glyphs: from the top left of the page, turned so that the text is upright. */
  static Point2D.Float inTextSpace(Point2D point, PDRectangle page, float direction) {
    float x = (float) point.getX() - page.getLowerLeftX();
    float y = (float) point.getY() - page.getLowerLeftY();
    return switch ((int) direction) {
      case 90 -> new Point2D.Float(y, x);
      case 180 -> new Point2D.Float(page.getWidth() - x, y);
      case 270 -> new Point2D.Float(page.getHeight() - y, page.getWidth() - x);
      default -> new Point2D.Float(x, page.getHeight() - y);
    };
  }
}
