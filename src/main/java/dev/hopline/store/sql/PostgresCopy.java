package dev.hopline.store.sql;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies every row of an SQLite database into an empty PostgreSQL one. The rows are copied in one
 * transaction, so an interrupted copy leaves only the schema and can be run again.
 */
@Internal
public final class PostgresCopy {
  private static final int ROWS_A_BATCH = 500;
  private static final int BYTES_A_BATCH = 8 << 20;

  /** Together with the tables' counts, these rows tell a finished copy from other data. */
  private static final String TENANT_STATES =
      "select uid || ' ' || log_seq || ' ' || rules_seq || ' ' || settings_json from tenants order by tenant";

  /** Receives the progress of the copy. */
  @Internal
  @FunctionalInterface
  public interface Progress {
    void at(String table, long rowsDone, long rowsInAll);
  }

  /**
   * What the target holds now.
   *
   * @param rows the count of each table, which is the same in both databases
   * @param wasThere whether an earlier run had copied all of it already
   */
  @Internal
  public record Result(Map<String, Long> rows, boolean wasThere) {}

  private final Connection source;
  private final Connection target;
  private final Progress progress;
  private final Map<String, Long> counts;
  private final long rowsInAll;
  private long rowsDone;

  private PostgresCopy(Connection source, Connection target, Progress progress)
      throws SQLException {
    this.source = source;
    this.target = target;
    this.progress = progress;
    // Tables are listed in the order of their creation, which puts each after those it refers to.
    this.counts =
        countRows(
            source,
            column(
                source,
                "select name from sqlite_master where type = 'table' and name not like 'sqlite%' and name not like 'flyway%' order by rowid"));
    this.rowsInAll = counts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The SQLite file is brought to the current format first, so it should be a scratch copy. */
  public static Result run(
      Path sqliteFile, String url, @Nullable String password, Progress progress) {
    Connections from = Connections.toSqlite(sqliteFile);
    Connections to = Connections.toPostgresql(url, password);
    Migrations.apply(Dialect.SQLITE, from);
    try (Connection source = from.reads().getDataSource().getConnection();
        Connection target = to.writes().getDataSource().getConnection()) {
      PostgresCopy copy = new PostgresCopy(source, target, progress);
      // Another Hopline's database must be refused before it is migrated.
      if (copy.targetHasTenants()) {
        return copy.recogniseEarlierCopy();
      }
      Migrations.apply(Dialect.POSTGRESQL, to);
      return copy.copyAll();
    } catch (SQLException e) {
      // A failed batch quotes its rows in its own message, and has the plain reason behind it.
      SQLException reason = requireNonNullElse(e.getNextException(), e);
      throw new HoplineException(Problem.UNAVAILABLE, "Nothing was copied: " + reason.getMessage());
    }
  }

  private boolean targetHasTenants() throws SQLException {
    return !column(target, "select 1 where to_regclass('tenants') is not null").isEmpty()
        && !column(target, "select 1 from tenants limit 1").isEmpty();
  }

  private Result recogniseEarlierCopy() {
    try {
      if (column(source, TENANT_STATES).equals(column(target, TENANT_STATES))
          && counts.equals(countRows(target, counts.keySet()))) {
        return new Result(counts, true);
      }
    } catch (SQLException otherFormat) {
      // It lacks a table or a column, so it is not a copy.
    }
    throw notEmpty();
  }

  private static HoplineException notEmpty() {
    return new HoplineException(
        Problem.CONFLICT,
        "The PostgreSQL database is not empty: it holds other tenants, if only the default one that a server makes. Nothing was changed. Copy into a new database.");
  }

  private Result copyAll() throws SQLException {
    target.setAutoCommit(false);
    execute("lock table tenants in exclusive mode");
    if (targetHasTenants()) {
      throw notEmpty();
    }
    for (String table : counts.keySet()) {
      // A migration may have put in a row of its own.
      execute("delete from " + table);
      copyRows(table);
    }
    continueSequences();
    Map<String, Long> copied = countRows(target, counts.keySet());
    if (!copied.equals(counts)) {
      throw new HoplineException(
          Problem.CONFLICT,
          "Nothing was copied, because the counts differ: "
              + counts
              + " in SQLite, "
              + copied
              + " in PostgreSQL.");
    }
    execute("analyze " + String.join(", ", counts.keySet()));
    target.commit();
    return new Result(counts, false);
  }

  private void copyRows(String table) throws SQLException {
    try (Statement select = source.createStatement();
        ResultSet rows = select.executeQuery("select * from " + table);
        PreparedStatement insert = target.prepareStatement(insertInto(table, rows.getMetaData()))) {
      int columns = rows.getMetaData().getColumnCount();
      long bytes = 0;
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          Object value = rows.getObject(column);
          insert.setObject(column, value);
          bytes += value instanceof byte[] blob ? blob.length : String.valueOf(value).length();
        }
        insert.addBatch();
        if (++rowsDone % ROWS_A_BATCH == 0 || bytes >= BYTES_A_BATCH) {
          insert.executeBatch();
          bytes = 0;
          progress.at(table, rowsDone, rowsInAll);
        }
      }
      insert.executeBatch();
      progress.at(table, rowsDone, rowsInAll);
    }
  }

  private static String insertInto(String table, ResultSetMetaData row) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= row.getColumnCount(); column++) {
      names.add(row.getColumnName(column));
    }
    return String.format(
        "insert into %s (%s) overriding system value values (%s)",
        table, String.join(", ", names), String.join(", ", Collections.nCopies(names.size(), "?")));
  }

  /** New rows get numbers that no row has had, not even a deleted one: cursors refer to them. */
  private void continueSequences() throws SQLException {
    String numberedColumns =
        "select s.name, c.name, s.seq from sqlite_sequence s, pragma_table_info(s.name) c where c.pk = 1 and s.seq > 0";
    try (Statement select = source.createStatement();
        ResultSet sequences = select.executeQuery(numberedColumns);
        PreparedStatement set =
            target.prepareStatement("select setval(pg_get_serial_sequence(?, ?), ?)")) {
      while (sequences.next()) {
        set.setString(1, sequences.getString(1));
        set.setString(2, sequences.getString(2));
        set.setLong(3, sequences.getLong(3));
        set.execute();
      }
    }
  }

  private static Map<String, Long> countRows(Connection database, Collection<String> tables)
      throws SQLException {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (String table : tables) {
      counts.put(table, Long.valueOf(column(database, "select count(*) from " + table).get(0)));
    }
    return counts;
  }

  private static List<String> column(Connection database, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement select = database.createStatement();
        ResultSet rows = select.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = target.createStatement()) {
      statement.execute(sql);
    }
  }
}
