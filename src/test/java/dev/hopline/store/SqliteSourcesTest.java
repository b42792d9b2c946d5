package dev.hopline.store;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteSourcesTest extends SourcesContract {
  @TempDir Path folder;

  @Override
  Database open() {
    return Database.sqlite(folder.resolve("test.db"));
  }
}
