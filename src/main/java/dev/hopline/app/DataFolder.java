package dev.hopline.app;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.io.FileUtils;

/**
 * The layout of the data folder, and the lock that keeps a second server, restore or copy out of
 * it.
 */
@Internal
public final class DataFolder {
  private static final int SHORTEST_ADMIN_KEY = 8;

  private final Path root;

  public DataFolder(Settings settings) {
    this.root = Path.of(settings.text(Setting.HOPLINE_DATA)).toAbsolutePath().normalize();
  }

  public Path root() {
    return root;
  }

  Path database() {
    return root.resolve("hopline.db");
  }

  Path indexes() {
    return root.resolve("index");
  }

  Path models() {
    return root.resolve("models");
  }

  public Path adminKeyFile() {
    return root.resolve("admin.key");
  }

  Path secretKeyFile() {
    return root.resolve("secret.key");
  }

  /** Holds the address of the running server, for the command line. */
  public Path urlFile() {
    return root.resolve("server.url");
  }

  /** Creates the folder if need be and locks it until the result is closed or the process ends. */
  Closeable lock() {
    try {
      if (!Files.isDirectory(root)) {
        Files.createDirectories(requireNonNull(root.getParent()));
        Files.createDirectory(root, ownerOnly("rwx------"));
      }
      FileChannel file =
          FileChannel.open(
              root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(file)) {
        file.close();
        throw new HoplineException(
            Problem.CONFLICT,
            "The data folder "
                + root
                + " is in use by another Hopline. Stop it, or choose --data.");
      }
      return file;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** The folder for uploads under way, emptied of what a crash left there. */
  Path cleanSpool() {
    try {
      Path spool = Files.createDirectories(root.resolve("tmp"));
      try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(spool)) {
        for (Path leftover : leftovers) {
          Files.delete(leftover);
        }
      }
      return spool;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** The folder for the profiles of running browsers, emptied of what a crash left there. */
  Path cleanBrowserProfiles() {
    Path profiles = root.resolve("browser");
    FileUtils.deleteQuietly(profiles.toFile());
    return profiles;
  }

  /** The key that is set, else the saved one, else a new one, which is saved. */
  String adminKey(Settings settings) {
    if (!settings.isSet(Setting.HOPLINE_ADMIN_KEY)) {
      return savedSecret(adminKeyFile(), "hop_admin_");
    }
    String key = settings.text(Setting.HOPLINE_ADMIN_KEY);
    if (key.length() < SHORTEST_ADMIN_KEY) {
      throw HoplineException.invalid(
          "HOPLINE_ADMIN_KEY must have at least " + SHORTEST_ADMIN_KEY + " characters.");
    }
    return key;
  }

  /** The key that encrypts sources' secrets: the one that is set, else the saved one. */
  String secretKey(Settings settings) {
    return settings
        .optional(Setting.HOPLINE_SECRET_KEY)
        .orElseGet(() -> savedSecret(secretKeyFile(), "hop_secret_"));
  }

  private String savedSecret(Path file, String prefix) {
    try {
      if (!Files.exists(file) || Files.readString(file).isBlank()) {
        Files.deleteIfExists(file);
        Files.createFile(file, ownerOnly("rw-------"));
        Files.writeString(file, prefix + Digests.random(24) + "\n", StandardOpenOption.SYNC);
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Publishes the server's address until the result is closed. */
  Closeable announce(String url) {
    try {
      Files.writeString(urlFile(), url + "\n");
      return () -> Files.deleteIfExists(urlFile());
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private FileAttribute<?>[] ownerOnly(String permissions) {
    if (!root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
    };
  }

  private HoplineException unusable(IOException failure) {
    String reason =
        failure instanceof AccessDeniedException
            ? "permission denied"
            : failure instanceof FileAlreadyExistsException
                ? "a file is in the way"
                : String.valueOf(failure.getMessage());
    return new HoplineException(
        Problem.UNAVAILABLE,
        "Cannot use the data folder " + root + ": " + reason + ". Choose another with --data.",
        failure);
  }
}
