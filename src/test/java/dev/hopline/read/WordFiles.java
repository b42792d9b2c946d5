package dev.hopline.read;

import dev.hopline.testing.Zips;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds the smallest Word file around a body. List 1 has bullets, and list 2 has numbers. */
final class WordFiles {
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
  private static final String STYLES =
      """
      <style styleId="Titel"><name val="Title"/></style>
      <style styleId="berschrift1"><name val="heading 1"/><pPr><outlineLvl val="0"/></pPr></style>
      <style styleId="Clause"><name val="Clause"/><basedOn val="berschrift1"/></style>""";
  private static final String NUMBERING =
      """
      <abstractNum abstractNumId="1"><lvl ilvl="0"><numFmt val="bullet"/></lvl></abstractNum>
      <abstractNum abstractNumId="2">
        <lvl ilvl="0"><numFmt val="decimal"/><lvlText val="%1."/></lvl>
        <lvl ilvl="1"><numFmt val="lowerLetter"/><lvlText val="(%2)"/></lvl></abstractNum>
      <num numId="1"><abstractNumId val="1"/></num><num numId="2"><abstractNumId val="2"/></num>""";

  private static final String CHART =
      """
      <chartSpace><chart><title><p><t>Crates by quay</t></p></title><plotArea><barChart><ser>
        <tx><v>Crates</v></tx>
        <cat><pt idx="0"><v>North</v></pt><pt idx="1"><v>South</v></pt></cat>
        <val><formatCode>0%</formatCode><pt idx="0"><v>0.25</v></pt><pt idx="1"><v>0.75</v></pt></val>
      </ser></barChart></plotArea></chart></chartSpace>""";

  private WordFiles() {}

  static String run(String text) {
    return "<r><t>" + text + "</t></r>";
  }

  static String paragraph(String text) {
    return "<p>" + run(text) + "</p>";
  }

  static String styled(String style, String text) {
    return "<p><pPr><pStyle val='" + style + "'/></pPr>" + run(text) + "</p>";
  }

  static String item(int list, int level, String text) {
    return "<p><pPr><numPr><ilvl val='"
        + level
        + "'/><numId val='"
        + list
        + "'/></numPr></pPr>"
        + run(text)
        + "</p>";
  }

  static String cell(String properties, String text) {
    return "<tc><tcPr>" + properties + "</tcPr>" + paragraph(text) + "</tc>";
  }

  static byte[] of(String... body) {
    Map<String, String> parts = new TreeMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='"
            + PACKAGE
            + "content-types'><Default Extension='xml' ContentType='application/xml'/>"
            + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/></Types>");
    parts.put("_rels/.rels", relations(relation("officeDocument", "word/document.xml")));
    parts.put(
        "word/_rels/document.xml.rels",
        relations(
            relation("styles", "styles.xml")
                + relation("numbering", "numbering.xml")
                + relation("chart", "chart.xml")
                + relation("footnotes", "notes.xml")
                + relation(
                    "hyperlink",
                    "https://example.com/rules?utm_source=word' TargetMode='External")));
    parts.put("word/document.xml", part("<body>" + String.join("", body) + "</body>"));
    parts.put("word/styles.xml", part(STYLES));
    parts.put("word/numbering.xml", part(NUMBERING));
    parts.put(
        "word/notes.xml", part("<footnote id='2'>" + paragraph("Since 2020.") + "</footnote>"));
    parts.put("word/chart.xml", CHART);
    return Zips.of(
        parts.entrySet().stream()
            .flatMap(part -> Stream.of(part.getKey(), part.getValue()))
            .toArray());
  }

  private static String part(String content) {
    return "<root xmlns='http://schemas.openxmlformats.org/wordprocessingml/2006/main'>"
        + content
        + "</root>";
  }

  private static String relations(String all) {
    return "<Relationships xmlns='" + PACKAGE + "relationships'>" + all + "</Relationships>";
  }

  private static String relation(String type, String target) {
    return "<Relationship Id='"
        + type
        + "' Type='"
        + RELATIONS
        + "/"
        + type
        + "' Target='"
        + target
        + "'/>";
  }
}
