package dev.hopline.app;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.store.SqliteCopies;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Backs up the SQLite database and saved keys of a data folder to one zip file, and restores them.
 * Indexes are left out, since they are rebuilt from the database.
 */
@Internal
public final class Backups {
  private final DataFolder folder;
  private final List<Path> keyFiles;

  public Backups(Settings settings) {
    if (settings.isSet(Setting.HOPLINE_DATABASE_URL)) {
      throw HoplineException.invalid("With HOPLINE_DATABASE_URL set, use pg_dump and pg_restore.");
    }
    this.folder = new DataFolder(settings);
    this.keyFiles = List.of(folder.adminKeyFile(), folder.secretKeyFile());
  }

  /** Safe while the server runs. The file appears only once it is whole. */
  public void write(Path file) {
    if (!Files.exists(folder.database())) {
      throw HoplineException.notFound(
          "There is no database in " + folder.root() + ". Give --data.");
    }
    if (Files.exists(file)) {
      throw new HoplineException(Problem.CONFLICT, file + " exists. Choose another name.");
    }
    inScratchFolder(
        requireNonNull(file.toAbsolutePath().getParent()),
        scratch -> {
          Path database = scratch.resolve(folder.database().getFileName());
          SqliteCopies.write(folder.database(), database);
          // A temporary file is readable only by its owner, which protects the keys in the archive.
          Path archive = Files.createTempFile(scratch, "backup", null);
          zip(
              Stream.concat(Stream.of(database), keyFiles.stream()).filter(Files::exists).toList(),
              archive);
          Files.move(archive, file);
        });
  }

  private static void zip(List<Path> files, Path archive) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
      zip.setLevel(1);
      for (Path file : files) {
        zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
        Files.copy(file, zip);
      }
    }
    try (FileChannel written = FileChannel.open(archive, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }

  /**
   * Restores into a folder that no server is using. The existing data is replaced only after the
   * backup has been unpacked and checked, and then file by file, not atomically.
   */
  public void restore(Path file, boolean replace) {
    if (!Files.isRegularFile(file)) {
      throw HoplineException.notFound("There is no file " + file + ".");
    }
    try (OpenResources held = new OpenResources()) {
      held.add(folder.lock());
      if (Files.exists(folder.database()) && !replace) {
        throw new HoplineException(
            Problem.CONFLICT,
            folder.root()
                + " already holds data. Choose another --data, or add --force to replace it.");
      }
      inScratchFolder(
          folder.root(),
          scratch -> {
            Map<Path, Path> unpacked = unzip(file, scratch);
            Path database = unpacked.get(folder.database());
            if (database == null) {
              throw HoplineException.invalid(file + " is not a Hopline backup.");
            }
            SqliteCopies.prepareToServe(database);
            replaceData(unpacked);
          });
    }
  }

  /**
   * Unpacks only the expected file names, and returns the unpacked copies by their destinations.
   */
  private Map<Path, Path> unzip(Path file, Path scratch) throws IOException {
    Map<Path, Path> unpacked = new HashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        for (Path target :
            Stream.concat(Stream.of(folder.database()), keyFiles.stream()).toList()) {
          if (entry.getName().equals(String.valueOf(target.getFileName()))) {
            Path copy = Files.createTempFile(scratch, "restored", null);
            try (OutputStream out = Files.newOutputStream(copy)) {
              zip.transferTo(out);
            }
            unpacked.put(target, copy);
          }
        }
      }
    } catch (ZipException | EOFException e) {
      throw HoplineException.invalid(file + " is damaged or cut short.");
    }
    return unpacked;
  }

  private void replaceData(Map<Path, Path> unpacked) throws IOException {
    deleteTree(folder.indexes());
    for (String suffix : List.of("-wal", "-shm")) {
      Files.deleteIfExists(Path.of(folder.database() + suffix));
    }
    for (Map.Entry<Path, Path> file : unpacked.entrySet()) {
      Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @FunctionalInterface
  private interface ScratchWork {
    void in(Path scratch) throws IOException;
  }

  private static void inScratchFolder(Path parent, ScratchWork work) {
    try {
      Path scratch = Files.createTempDirectory(parent, ".hopline");
      try {
        work.in(scratch);
      } finally {
        deleteTree(scratch);
      }
    } catch (IOException e) {
      throw new HoplineException(Problem.UNAVAILABLE, "Cannot write in " + parent + ": " + e, e);
    }
  }

  private static void deleteTree(Path root) throws IOException {
    if (Files.exists(root)) {
      PathUtils.deleteDirectory(root);
    }
  }
}
