package dev.hopline.read.office;

import dev.hopline.core.Internal;
import dev.hopline.read.sheet.CellFormats;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.PipeTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.xml.sax.SAXException;

/** Writes the charts and SmartArt diagrams of Word and PowerPoint files as markdown. */
@Internal
public final class Graphics {
  private Graphics() {}

  /** Those that a document or a slide refers to, by the id of each reference. */
  public static Map<String, String> of(PackagePart owner)
      throws IOException, InvalidFormatException, SAXException {
    Map<String, String> graphics = new TreeMap<>();
    for (PackageRelationship relation : owner.getRelationships()) {
      String type = relation.getRelationshipType();
      if (type.endsWith("/chart") || type.endsWith("/diagramData")) {
        Xml part = OfficePackage.parse(owner.getRelatedPart(relation));
        graphics.put(
            relation.getId(), type.endsWith("/chart") ? chart(part.at("chart")) : diagram(part));
      }
    }
    return graphics;
  }

  /** The title, and a table of the figures that the chart was last drawn from. */
  private static String chart(Xml chart) {
    List<Xml> allSeries = chart.descendants("ser");
    List<String> header = new ArrayList<>(List.of("Category"));
    SortedMap<Integer, String> categories = new TreeMap<>();
    List<Map<Integer, String>> columns = new ArrayList<>();
    for (Xml series : allSeries.subList(0, Math.min(allSeries.size(), PipeTable.MAX_COLUMNS - 1))) {
      String name = textOf(series.at("tx"));
      header.add(name.isEmpty() ? "Value" : name);
      Map<Integer, String> values =
          points(series.at("val").exists() ? series.at("val") : series.at("yVal"));
      Map<Integer, String> labels =
          points(series.at("cat").exists() ? series.at("cat") : series.at("xVal"));
      values
          .keySet()
          .forEach(
              index -> categories.putIfAbsent(index, labels.getOrDefault(index, "" + (index + 1))));
      columns.add(values);
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    categories.forEach(
        (index, category) -> {
          List<String> row = new ArrayList<>(List.of(category));
          columns.forEach(values -> row.add(values.getOrDefault(index, "")));
          rows.add(row);
        });
    Blocks blocks = new Blocks();
    String title = textOf(chart.at("title"));
    blocks.add(title.isEmpty() ? "" : "Chart: " + title);
    blocks.add(categories.isEmpty() ? "" : PipeTable.of(rows));
    return blocks.toString();
  }

  private static Map<Integer, String> points(Xml data) {
    String format = data.descendants("formatCode").stream().map(Xml::text).findFirst().orElse("");
    CellFormats formats = new CellFormats(false);
    Map<Integer, String> points = new HashMap<>();
    for (Xml point : data.descendants("pt")) {
      String value = point.at("v").text();
      boolean formatted =
          !format.isEmpty() && value.matches("-?\\d{1,18}(?:\\.\\d++)?(?:E-?\\d{1,2})?");
      if (point.attribute("idx").matches("\\d{1,6}")) {
        points.putIfAbsent(
            Integer.valueOf(point.attribute("idx")),
            Escapes.inline(
                formatted
                    ? formats.formatRawCellContents(Double.parseDouble(value), -1, format)
                    : value));
      }
    }
    return points;
  }

  private static String diagram(Xml data) {
    Blocks blocks = new Blocks();
    data.at("ptLst")
        .children("pt")
        .forEach(point -> blocks.addItem("- ", Escapes.paragraph(textOf(point.at("t")))));
    return blocks.toString();
  }

  /** Text is either written out in paragraphs, or cached from a cell. */
  private static String textOf(Xml holder) {
    StringJoiner text = new StringJoiner(" ");
    for (Xml paragraph : holder.descendants("p")) {
      text.add(paragraph.descendants("t").stream().map(Xml::text).collect(Collectors.joining()));
    }
    holder.descendants("v").forEach(cached -> text.add(cached.text()));
    return Escapes.inline(Escapes.oneLine(text.toString()));
  }
}
