package dev.hopline.read.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ParserFailures;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.sheet.OdsReader;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Reads OpenDocument texts and presentations, and passes spreadsheets to their own reader. */
@Internal
public final class OpenDocumentReader {
  private OpenDocumentReader() {}

  public static ReadDocument read(byte[] bytes)
      throws IOException, SAXException, ParserConfigurationException {
    try (ZipArchive zip = ZipArchive.open(bytes)) {
      if (!part(zip, "META-INF/manifest.xml").descendants("encryption-data").isEmpty()) {
        throw ParserFailures.needsPassword("OpenDocument");
      }
      if (typeOf(zip).contains("spreadsheet")) {
        return OdsReader.read(zip, properties(zip, null));
      }
      Xml content = part(zip, "content.xml");
      OpenDocumentStyles styles = new OpenDocumentStyles(part(zip, "styles.xml"), content);
      Xml presentation = content.at("body", "presentation");
      if (presentation.exists()) {
        SlideWriter deck = new SlideWriter();
        presentation.children("page").forEach(page -> addSlide(page, styles, deck));
        return deck.finish(Format.OPEN_DOCUMENT, properties(zip, deck.title()));
      }
      HtmlBuilder html = new OpenDocumentText(styles).build(content.at("body").children());
      return ReadDocument.of(
          Format.OPEN_DOCUMENT, html.markdown(), properties(zip, html.title()), List.of());
    }
  }

  private static void addSlide(Xml page, OpenDocumentStyles styles, SlideWriter deck) {
    if (styles.isHiddenSlide(page)) {
      deck.skipHidden();
      return;
    }
    OpenDocumentText text = new OpenDocumentText(styles);
    List<Xml> shapes = new ArrayList<>(page.children());
    Xml title =
        shapes.stream()
            .filter(shape -> shape.attribute("class").equals("title"))
            .findFirst()
            .orElse(Xml.ABSENT);
    shapes.remove(title);
    shapes.remove(page.at("notes"));
    deck.add(
        text.plain(title),
        text.build(shapes).markdown(),
        text.build(page.at("notes").children()).markdown());
  }

  private static String typeOf(ZipArchive zip) throws IOException {
    try (InputStream type = zip.open("mimetype", 1)) {
      return new String(type.readAllBytes(), UTF_8);
    }
  }

  private static FileProperties properties(ZipArchive zip, @Nullable String title)
      throws IOException, SAXException {
    Xml given = part(zip, "meta.xml").at("meta");
    return new FileProperties()
        .put("title", title, given.at("title").text())
        .put("author", given.at("initial-creator").text(), given.at("creator").text())
        .put("description", given.at("description").text());
  }

  private static Xml part(ZipArchive zip, String name) throws IOException, SAXException {
    return zip.has(name) ? Xml.parse(zip.open(name, ReadLimits.TREE_MEGABYTES)) : Xml.ABSENT;
  }
}
