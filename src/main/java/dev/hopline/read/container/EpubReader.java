package dev.hopline.read.container;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.html.HtmlText;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads the chapters of an EPUB book, in the order of its spine. */
@Internal
public final class EpubReader {
  private static final int INDEX_MEGABYTES = 4;

  private static final int MAX_CSS_CHARS = 200_000;

  /** XHTML may close any element in its opening tag, which an HTML parser would leave open. */
  private static final Pattern EMPTY_ELEMENT =
      Pattern.compile("<(title|script|style|a|span|div|p|textarea|iframe)\\b([^<>]{0,1000}?)/>");

  private EpubReader() {}

  public static ReadDocument read(byte[] bytes) throws IOException {
    try (ZipArchive zip = ZipArchive.open(bytes)) {
      String indexName = xml(zip, "META-INF/container.xml").select("*|rootfile").attr("full-path");
      Document index = xml(zip, indexName);
      Map<String, Element> items = new HashMap<>();
      index.select("*|item").forEach(item -> items.put(item.id(), item));
      Set<String> encrypted =
          Set.copyOf(
              zip.has("META-INF/encryption.xml")
                  ? xml(zip, "META-INF/encryption.xml").select("*|CipherReference").eachAttr("URI")
                  : List.of());
      String css = styleSheets(zip);
      Blocks blocks = new Blocks();
      long unpacked = 0;
      for (String id : index.select("*|itemref").eachAttr("idref")) {
        Element item = items.remove(id);
        if (item != null
            && item.attr("media-type").contains("html")
            && !item.attr("properties").contains("nav")) {
          String name = resolve(indexName, item.attr("href"));
          if (encrypted.contains(name)) {
            throw HoplineException.unreadable(
                "The book is protected by DRM. Send a copy that is not.");
          }
          String page = text(zip, name, ReadLimits.TREE_MEGABYTES);
          unpacked += page.length();
          ZipArchive.checkSize(unpacked, ReadLimits.UNPACKED_MEGABYTES);
          blocks.add(
              HtmlReader.wholePage(EMPTY_ELEMENT.matcher(page).replaceAll("<$1$2></$1>"), css));
          ReadLimits.checkText(blocks.length());
        }
      }
      FileProperties properties =
          new FileProperties()
              .put("title", first(index, "title"))
              .put("author", first(index, "creator"))
              .put("description", HtmlText.of(first(index, "description")));
      return ReadDocument.of(Format.EPUB, blocks.toString(), properties, List.of());
    }
  }

  private static String styleSheets(ZipArchive zip) throws IOException {
    StringBuilder css = new StringBuilder();
    for (ZipArchiveEntry entry : zip.entries()) {
      if (entry.getName().endsWith(".css") && css.length() + entry.getSize() < MAX_CSS_CHARS) {
        css.append('}').append(text(zip, entry.getName(), INDEX_MEGABYTES));
      }
    }
    return css.toString();
  }

  /** The entry that an address in the index names. It is looked up in the archive alone. */
  private static String resolve(String indexName, String address) {
    String folder = indexName.substring(0, indexName.lastIndexOf('/') + 1);
    return URI.create((folder + address).replace(" ", "%20")).normalize().getPath();
  }

  private static String first(Document index, String property) {
    return index.select("*|metadata *|" + property).stream()
        .map(Element::text)
        .findFirst()
        .orElse("");
  }

  private static Document xml(ZipArchive zip, String name) throws IOException {
    return Jsoup.parse(text(zip, name, INDEX_MEGABYTES), Parser.xmlParser());
  }

  private static String text(ZipArchive zip, String name, int maxMegabytes) throws IOException {
    try (InputStream content = zip.open(name, maxMegabytes)) {
      byte[] bytes = content.readAllBytes();
      return Encoding.of(bytes, null, HtmlReader.charsetNamedIn(bytes)).text(bytes);
    }
  }
}
