package dev.hopline.read.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.ReadLimits;
import dev.hopline.read.ZipArchive;
import dev.hopline.read.write.FileProperties;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** Reads the files of a ZIP archive, in the order of their names. */
@Internal
public final class ZipReader {
  /** What systems and tools leave in a folder. */
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(?:^|/)(?:\\.[^./]|~\\$|__MACOSX/|node_modules/|Thumbs\\.db$|desktop\\.ini$)");

  private ZipReader() {}

  public static ReadDocument read(String id, byte[] bytes, Members members) throws IOException {
    members.checkDepth();
    try (ZipArchive zip = ZipArchive.open(bytes)) {
      List<ZipArchiveEntry> files =
          zip.entries().stream()
              .filter(
                  entry ->
                      !entry.isDirectory()
                          && !entry.isUnixSymlink()
                          && !HIDDEN.matcher(nameOf(entry)).find())
              .sorted(Comparator.comparing(ZipReader::nameOf))
              .toList();
      List<ZipArchiveEntry> readable =
          files.stream().filter(entry -> isReadable(nameOf(entry))).toList();
      ReadLimits.check(readable.size(), Members.MAX_MEMBERS, "files in it");
      ZipArchive.checkSize(
          readable.stream().mapToLong(ZipArchiveEntry::getSize).sum(),
          ReadLimits.UNPACKED_MEGABYTES);
      readable.forEach(entry -> add(zip, entry, members));
      files.stream()
          .map(ZipReader::nameOf)
          .filter(name -> !isReadable(name))
          .forEach(name -> members.leaveOut(name, "Its format is not supported."));
    }
    return members.finish(
        Format.ZIP, "", new FileProperties().put("title", DocumentIds.fileName(id)));
  }

  /** A file without an extension, such as README, may be text. */
  private static boolean isReadable(String name) {
    return Format.ofName(name).isPresent() || !DocumentIds.fileName(name).contains(".");
  }

  private static void add(ZipArchive zip, ZipArchiveEntry entry, Members members) {
    String name = nameOf(entry);
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      members.leaveOut(name, "It is protected by a password.");
      return;
    }
    byte[] bytes;
    try (InputStream content = zip.open(entry, Limits.FILE_BYTES >> 20)) {
      bytes = content.readAllBytes();
    } catch (IOException | HoplineException e) {
      members.count(
          Math.max(entry.getSize(), e instanceof HoplineException ? Limits.FILE_BYTES : 0));
      members.leaveOut(
          name,
          e instanceof HoplineException limit
              ? limit.detail()
              : "It is damaged, or packed in an unknown way.");
      return;
    }
    members.add(new Member(name, bytes, null));
  }

  /** Some programs write UTF-8 without marking it so. */
  private static String nameOf(ZipArchiveEntry entry) {
    String asUtf8 = new String(entry.getRawName(), UTF_8);
    return (asUtf8.indexOf('\uFFFD') < 0 ? asUtf8 : entry.getName()).replace('\\', '/');
  }
}
