package dev.hopline.read.office;

import dev.hopline.core.Internal;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.write.FileProperties;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageProperties;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** A DOCX, XLSX or PPTX file, opened once its XML is known to fit in memory. */
@Internal
public final class OfficePackage implements Closeable {
  private static final int SHARED_STRINGS_MEGABYTES = 128;

  static {
    // The unpacked size is limited instead; POI's limit on the ratio refuses repetitive tables.
    ZipSecureFile.setMinInflateRatio(0);
    ZipSecureFile.setMaxFileCount(ZipArchive.MAX_DIRECTORY_ENTRIES);
  }

  private final OPCPackage parts;

  private OfficePackage(OPCPackage parts) {
    this.parts = parts;
  }

  public static OfficePackage open(byte[] bytes) throws IOException, InvalidFormatException {
    ZipArchive zip = ZipArchive.open(bytes);
    checkUnpackedSize(zip);
    return new OfficePackage(OPCPackage.open(new ZipFileZipEntrySource(zip.file())));
  }

  /**
   * Sheets are read as streams and may be large. Pictures and embedded files are never unpacked.
   */
  private static void checkUnpackedSize(ZipArchive zip) throws IOException {
    long inTrees = 0;
    long inAll = 0;
    for (ZipArchiveEntry entry : zip.entries()) {
      String name = entry.getName().toLowerCase(Locale.ROOT);
      if (name.matches(".*\\.(?:xml|rels)")
          && !name.matches("xl/(?:calcchain|pivotcache|externallinks).*")) {
        int limit = megabytesAllowedFor(name);
        try (InputStream content = zip.open(entry, limit)) {
          long size = content.transferTo(OutputStream.nullOutputStream());
          inAll += size;
          inTrees += limit == ReadLimits.TREE_MEGABYTES ? size : 0;
        }
        ZipArchive.checkSize(inTrees, ReadLimits.TREE_MEGABYTES);
        ZipArchive.checkSize(inAll, ReadLimits.UNPACKED_MEGABYTES);
      }
    }
  }

  private static int megabytesAllowedFor(String name) {
    if (name.matches("xl/worksheets/[^/]*")) {
      return ReadLimits.UNPACKED_MEGABYTES;
    }
    return name.equals("xl/sharedstrings.xml")
        ? SHARED_STRINGS_MEGABYTES
        : ReadLimits.TREE_MEGABYTES;
  }

  public OPCPackage parts() {
    return parts;
  }

  /** A part need not be called *.xml, so its size is checked again here. */
  public static Xml parse(PackagePart part) throws IOException, SAXException {
    try (InputStream content = part.getInputStream()) {
      byte[] xml = content.readNBytes((ReadLimits.TREE_MEGABYTES << 20) + 1);
      ZipArchive.checkSize(xml.length, ReadLimits.TREE_MEGABYTES);
      return Xml.parse(new ByteArrayInputStream(xml));
    }
  }

  /** With {@code title} before the file's own, which is often left over from a template. */
  public FileProperties properties(@Nullable String title) throws InvalidFormatException {
    PackageProperties given = parts.getPackageProperties();
    return new FileProperties()
        .put("title", title, given.getTitleProperty().orElse(null))
        .put("author", given.getCreatorProperty().orElse(null))
        .put("description", given.getDescriptionProperty().orElse(null));
  }

  /** The same for a file of Office 97-2003. */
  public static FileProperties properties(
      @Nullable String title, @Nullable SummaryInformation given) {
    FileProperties properties = new FileProperties().put("title", title);
    return given == null
        ? properties
        : properties
            .put("title", given.getTitle())
            .put("author", given.getAuthor())
            .put("description", given.getComments());
  }

  @Override
  public void close() {
    parts.revert();
  }
}
