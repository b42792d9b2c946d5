package dev.hopline.app;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.store.sql.PostgresCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Copies a stopped server's data into PostgreSQL. It works on a scratch copy of the SQLite file, so
 * the original is not changed.
 */
@Internal
public final class DataCopy {
  private DataCopy() {}

  public static PostgresCopy.Result toPostgresql(
      Settings settings, String url, PostgresCopy.Progress progress) {
    DataFolder folder = new DataFolder(settings);
    if (!Files.exists(folder.database())) {
      throw HoplineException.notFound(
          "There is no database in " + folder.root() + ". Give --data.");
    }
    try (OpenResources held = new OpenResources()) {
      held.add(folder.lock());
      Path scratch = folder.cleanSpool().resolve("copy.db");
      held.add(folder::cleanSpool);
      // Opening the original would migrate it, and checkpoint any write-ahead log that a killed
      // server left.
      for (String suffix : List.of("", "-wal")) {
        Path original = Path.of(folder.database() + suffix);
        if (Files.exists(original)) {
          Files.copy(original, Path.of(scratch + suffix));
        }
      }
      String password = settings.optional(Setting.HOPLINE_DATABASE_PASSWORD).orElse(null);
      return PostgresCopy.run(scratch, url, password, progress);
    } catch (IOException e) {
      throw new HoplineException(
          Problem.UNAVAILABLE,
          "Cannot make a scratch copy of the database in " + folder.root() + ": " + e.getMessage(),
          e);
    }
  }
}
