package dev.hopline.cli.ingest;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.HoplineException;
import dev.hopline.read.Format;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files that some paths name, each under its document id, and those left out. */
final class LocalFiles {
  private static final Set<String> JSON_EXTENSIONS = Set.of("json", "jsonl", "ndjson");
  private static final Set<String> IGNORED_FOLDERS = Set.of("node_modules", "hopline-data");

  /** A file or folder that is not sent, and why. */
  record Skipped(String path, String reason) {}

  private final String prefix;
  private final SortedMap<String, Path> files = new TreeMap<>();
  private final SortedMap<String, Path> jsonFiles = new TreeMap<>();
  private final Set<Path> named = new HashSet<>();
  private final List<Skipped> skipped = new ArrayList<>();

  LocalFiles(String prefix, List<Path> paths) {
    this.prefix = prefix;
    for (Path path : paths) {
      Path absolute = path.toAbsolutePath().normalize();
      if (Files.isDirectory(absolute)) {
        addFolder(absolute);
      } else if (Files.exists(absolute)) {
        named.add(absolute);
        add(idOf(requireNonNull(absolute.getParent()), absolute), absolute);
      } else {
        throw HoplineException.notFound("There is no file or folder " + path + ".");
      }
    }
  }

  SortedMap<String, Path> files() {
    return files;
  }

  /** Files that may each hold many documents, under the ids that they would have as one. */
  SortedMap<String, Path> jsonFiles() {
    return jsonFiles;
  }

  /** Whether the file was asked for by name, and not just found in a folder. */
  boolean wasNamed(Path file) {
    return named.contains(file);
  }

  void skip(String id, String reason) {
    skipped.add(new Skipped(id, reason));
  }

  List<Skipped> skipped() {
    return skipped;
  }

  /** Whether a document's file is there, even if it was left out. */
  boolean stillHas(String id) {
    return files.containsKey(id)
        || skipped.stream()
            .anyMatch(
                left ->
                    id.equals(left.path())
                        || (left.path().endsWith("/") && id.startsWith(left.path())));
  }

  private void addFolder(Path root) {
    FileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            String name = String.valueOf(folder.getFileName());
            if (!folder.equals(root) && (name.startsWith(".") || IGNORED_FOLDERS.contains(name))) {
              skipped.add(new Skipped(idOf(root, folder), "a hidden or generated folder"));
              return FileVisitResult.SKIP_SUBTREE;
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            consider(idOf(root, file), file, attributes);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            skipped.add(new Skipped(idOf(root, file), "cannot be read, or is a loop of links"));
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      throw HoplineException.invalid("Cannot read the folder " + root + ": " + e.getMessage());
    }
  }

  private void consider(String id, Path file, BasicFileAttributes attributes) {
    String name = DocumentIds.fileName(id);
    if (name.startsWith(".") || name.startsWith("~$")) {
      skipped.add(new Skipped(id, "a hidden file"));
    } else if (!attributes.isRegularFile()) {
      skipped.add(new Skipped(id, "not a regular file"));
    } else if (Format.ofName(name).isEmpty() && !isJson(id)) {
      skipped.add(new Skipped(id, "not a supported format"));
    } else {
      add(id, file);
    }
  }

  private static boolean isJson(String id) {
    return JSON_EXTENSIONS.contains(extensionOf(id));
  }

  static String extensionOf(String id) {
    return id.substring(id.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private void add(String id, Path file) {
    Path other = (isJson(id) ? jsonFiles : files).put(id, file);
    if (other != null && !other.equals(file)) {
      throw HoplineException.invalid(
          String.format(
              "%s and %s would both be \"%s\". Ingest them apart, each with its own --prefix.",
              other, file, id));
    }
  }

  /** Goes through URIs, which keep a name's bytes even where the locale cannot spell it. */
  private String idOf(Path root, Path file) {
    return prefix + file.toUri().getPath().substring(root.toUri().getPath().length());
  }
}
