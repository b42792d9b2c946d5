package dev.hopline.store.sql;

import dev.hopline.core.Internal;
import java.util.Map;

/** The few words in which SQLite's and PostgreSQL's schemas differ. */
@Internal
public enum Dialect {
  SQLITE("integer primary key autoincrement", "text", "blob", "without rowid"),
  POSTGRESQL("bigint generated always as identity primary key", "text collate \"C\"", "bytea", "");

  private final String serial;
  private final String sorted;
  private final String bytes;
  private final String clustered;

  /**
   * @param sorted text that sorts by code point, whatever the database's collation
   */
  Dialect(String serial, String sorted, String bytes, String clustered) {
    this.serial = serial;
    this.sorted = sorted;
    this.bytes = bytes;
    this.clustered = clustered;
  }

  Map<String, String> placeholders() {
    return Map.of("serial", serial, "sorted", sorted, "bytes", bytes, "clustered", clustered);
  }
}
