package dev.hopline.store;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;

/** Copies of an SQLite database, for backups. */
@Internal
public final class SqliteCopies {
  private SqliteCopies() {}

  /** Writes a consistent, compact copy, while a server may go on writing to the original. */
  public static void write(Path database, Path copy) {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setBusyTimeout(30_000);
    try (Connection source = config.createConnection("jdbc:sqlite:" + database.toUri());
        PreparedStatement vacuum = source.prepareStatement("vacuum into ?")) {
      vacuum.setString(1, copy.toString());
      vacuum.execute();
    } catch (SQLException e) {
      throw new HoplineException(
          Problem.UNAVAILABLE, "Cannot copy the database: " + e.getMessage(), e);
    }
  }

  /** Checks a copy and readies it to be served. Throws if it is damaged or of a newer format. */
  public static void prepareToServe(Path copy) {
    try (Database database = Database.sqlite(copy)) {
      String verdict =
          database.read(sql -> sql.select("pragma quick_check(1)").mapTo(String.class).one());
      if (!verdict.equals("ok")) {
        throw HoplineException.invalid("The backup's database is damaged: " + verdict);
      }
      // A remote vector index may have changed since the copy was made, so it must be reconciled.
      database.write(sql -> sql.execute("update tenants set epoch = epoch + 1"));
    }
  }
}
