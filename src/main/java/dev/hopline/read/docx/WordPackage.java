package dev.hopline.read.docx;

import dev.hopline.read.office.Graphics;
import dev.hopline.read.office.OfficePackage;
import dev.hopline.read.office.Xml;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.xml.sax.SAXException;

/**
 * The parts of a Word file that hold text.
 *
 * @param links the addresses of its hyperlinks, by the id of each reference
 * @param graphics the markdown of its charts and diagrams, likewise
 */
record WordPackage(
    Xml body,
    Xml styles,
    Xml numbering,
    Xml footnotes,
    Xml endnotes,
    Map<String, String> links,
    Map<String, String> graphics) {

  static WordPackage of(OfficePackage file)
      throws IOException, InvalidFormatException, SAXException {
    PackagePart main = null;
    for (PackageRelationship relation : file.parts().getRelationships()) {
      if (relation.getRelationshipType().endsWith("/officeDocument")) {
        main = file.parts().getPart(relation);
      }
    }
    if (main == null) {
      throw new InvalidFormatException("No main part");
    }
    Map<String, String> links = new HashMap<>();
    for (PackageRelationship relation : main.getRelationships()) {
      if (relation.getRelationshipType().endsWith("/hyperlink")) {
        links.put(relation.getId(), relation.getTargetURI().toString());
      }
    }
    return new WordPackage(
        OfficePackage.parse(main).at("body"),
        related(main, "/styles"),
        related(main, "/numbering"),
        related(main, "/footnotes"),
        related(main, "/endnotes"),
        links,
        Graphics.of(main));
  }

  private static Xml related(PackagePart main, String type)
      throws IOException, InvalidFormatException, SAXException {
    for (PackageRelationship relation : main.getRelationships()) {
      if (relation.getRelationshipType().endsWith(type)) {
        return OfficePackage.parse(main.getRelatedPart(relation));
      }
    }
    return Xml.ABSENT;
  }
}
