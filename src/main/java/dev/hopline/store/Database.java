package dev.hopline.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.Threads;
import dev.hopline.store.sql.Connections;
import dev.hopline.store.sql.Dialect;
import dev.hopline.store.sql.Migrations;
import dev.hopline.store.sql.SqlFailures;
import dev.hopline.store.sql.SqliteScrubber;
import java.nio.file.Path;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.argument.AbstractArgumentFactory;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;

/**
 * The connection pools, and transactions on them. Safe to share between threads.
 *
 * <p>A read sees one consistent state. A write is durable when it returns: SQLite syncs every
 * commit, and PostgreSQL does unless its {@code synchronous_commit} is off. SQLite has one writing
 * connection, for which writers queue.
 */
@Internal
public final class Database implements AutoCloseable {
  /** Few enough that other writers wait only milliseconds for a transaction that deletes them. */
  private static final int ROWS_A_BATCH = 100;

  private final List<HikariDataSource> pools = new ArrayList<>();
  private final Jdbi reader;
  private final Jdbi graphReader;
  private final Jdbi writer;
  private final @Nullable SqliteScrubber scrubber;

  private Database(Connections connections, @Nullable Path sqliteFile) {
    this.reader = jdbi(connections.reads(), pools);
    this.graphReader = jdbi(connections.graphReads(), pools);
    this.writer = jdbi(connections.writes(), pools);
    this.scrubber = sqliteFile == null ? null : new SqliteScrubber(sqliteFile, writer);
  }

  /** Opens or creates an SQLite file and brings its schema up to date. */
  public static Database sqlite(Path file) {
    Connections connections = Connections.toSqlite(file);
    Migrations.apply(Dialect.SQLITE, connections);
    return new Database(connections, file);
  }

  /** Connects to PostgreSQL and brings its schema up to date. Several nodes may do so at once. */
  public static Database postgresql(String url, @Nullable String password) {
    Connections connections = Connections.toPostgresql(url, password);
    Migrations.apply(Dialect.POSTGRESQL, connections);
    return new Database(connections, null);
  }

  private static Jdbi jdbi(HikariConfig config, List<HikariDataSource> opened) {
    HikariDataSource pool = new HikariDataSource(config);
    opened.add(pool);
    Jdbi jdbi = Jdbi.create(pool);
    jdbi.registerArgument(new TextWithoutNul());
    // The default message lists the bound values, which are users' text.
    jdbi.getConfig(StatementExceptions.class)
        .setMessageRendering(StatementExceptions.MessageRendering.NONE);
    return jdbi;
  }

  <T> T read(Function<Handle, T> work) {
    return inTransaction(reader, work);
  }

  <T> T readGraph(Function<Handle, T> work) {
    return inTransaction(graphReader, work);
  }

  /**
   * Deletes the matching rows in many short transactions. {@code key} names columns that identify a
   * row.
   */
  void deleteInBatches(String table, String key, String condition, Object... arguments) {
    String delete =
        String.format(
            "delete from %1$s where (%2$s) in (select %2$s from %1$s where %3$s limit %4$s)",
            table, key, condition, ROWS_A_BATCH);
    while (write(sql -> sql.execute(delete, arguments)) > 0) {
      Threads.stopIfInterrupted();
    }
  }

  <T> T write(Function<Handle, T> work) {
    return inTransaction(writer, work);
  }

  private <T> T inTransaction(Jdbi jdbi, Function<Handle, T> work) {
    try {
      return jdbi.inTransaction(work::apply);
    } catch (JdbiException e) {
      RuntimeException failure = SqlFailures.explain(e);
      if (failure instanceof HoplineException known && known.problem() == Problem.UNAVAILABLE) {
        // After a restart of the database, all other pooled connections are broken too.
        pools.forEach(pool -> pool.getHikariPoolMXBean().softEvictConnections());
      }
      throw failure;
    }
  }

  /** Overwrites what is left of deleted rows in an SQLite file, and says whether that succeeded. */
  boolean scrub() {
    return scrubber == null || scrubber.run();
  }

  @Override
  public void close() {
    pools.forEach(HikariDataSource::close);
    if (scrubber != null) {
      scrubber.close();
    }
  }

  /** PostgreSQL refuses a NUL in text, and SQLite's functions stop at one. */
  private static final class TextWithoutNul extends AbstractArgumentFactory<String> {
    TextWithoutNul() {
      super(Types.VARCHAR);
    }

    @Override
    protected Argument build(String value, ConfigRegistry config) {
      String safe = value.replace('\0', '\uFFFD');
      return (position, statement, context) -> statement.setString(position, safe);
    }
  }
}
