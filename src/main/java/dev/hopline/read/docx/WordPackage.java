package dev.hopline.read.docx;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Threads;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageProperties;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.util.XMLHelper;
import org.xml.sax.SAXException;

/** The parts of a Word file that hold text. Pictures and embedded files are never unpacked. */
record WordPackage(
    Xml body,
    Xml styles,
    Xml numbering,
    Xml footnotes,
    Xml endnotes,
    Map<String, String> links,
    Map<String, String> properties) {

  /** A tree takes about five times the memory of its XML. */
  private static final int MAX_XML_MEGABYTES = 32;

  static WordPackage open(byte[] bytes) throws IOException, InvalidFormatException, SAXException {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      checkUnpackedSize(zip);
      OPCPackage opened = OPCPackage.open(new ZipFileZipEntrySource(zip));
      try {
        return of(opened);
      } finally {
        opened.revert();
      }
    }
  }

  /** Counts what comes out, because the sizes that an archive states may be false. */
  private static void checkUnpackedSize(ZipFile zip) throws IOException {
    long total = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (entry.getName().toLowerCase(Locale.ROOT).matches(".*\\.(?:xml|rels)")) {
        try (InputStream content = zip.getInputStream(entry)) {
          total += unpack(content, total).length;
        }
      }
    }
  }

  private static byte[] unpack(InputStream content, long before) throws IOException {
    Threads.stopIfInterrupted();
    int allowed = (int) ((MAX_XML_MEGABYTES << 20) - before);
    byte[] xml = content.readNBytes(allowed + 1);
    if (xml.length > allowed) {
      throw HoplineException.unreadable(
          "The Word file unpacks to more than the limit of "
              + MAX_XML_MEGABYTES
              + " MB of XML. Split it.");
    }
    return xml;
  }

  private static WordPackage of(OPCPackage opened)
      throws IOException, InvalidFormatException, SAXException {
    PackagePart main = null;
    for (PackageRelationship relation : opened.getRelationships()) {
      if (relation.getRelationshipType().endsWith("/officeDocument")) {
        main = opened.getPart(relation);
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
        parse(main).at("body"),
        related(main, "/styles"),
        related(main, "/numbering"),
        related(main, "/footnotes"),
        related(main, "/endnotes"),
        links,
        propertiesOf(opened.getPackageProperties()));
  }

  private static Map<String, String> propertiesOf(PackageProperties given) {
    return new TreeMap<>(
        Map.of(
            "title", given.getTitleProperty().orElse(""),
            "author", given.getCreatorProperty().orElse(""),
            "description", given.getDescriptionProperty().orElse("")));
  }

  private static Xml related(PackagePart main, String type)
      throws IOException, InvalidFormatException, SAXException {
    for (PackageRelationship relation : main.getRelationships()) {
      if (relation.getRelationshipType().endsWith(type)) {
        return parse(main.getRelatedPart(relation));
      }
    }
    return Xml.ABSENT;
  }

  private static Xml parse(PackagePart part) throws IOException, SAXException {
    try (InputStream content = part.getInputStream()) {
      InputStream xml = new ByteArrayInputStream(unpack(content, 0));
      return new Xml(XMLHelper.newDocumentBuilder().parse(xml).getDocumentElement());
    }
  }
}
