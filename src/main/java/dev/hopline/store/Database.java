package dev.hopline.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import java.nio.file.Path;
import java.sql.Types;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.argument.AbstractArgumentFactory;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Connections and transactions. A read sees one consistent state; a write is durable when it
 * returns. SQLite has one writing connection, for which writers queue in turn.
 */
public final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  private final Dialect dialect;
  private final HikariDataSource readPool;
  private final HikariDataSource writePool;
  private final Jdbi reader;
  private final Jdbi writer;

  private Database(Dialect dialect, HikariConfig reads, HikariConfig writes) {
    this.dialect = dialect;
    this.readPool = new HikariDataSource(reads);
    this.writePool = new HikariDataSource(writes);
    this.reader = jdbi(readPool);
    this.writer = jdbi(writePool);
  }

  /** Opens or creates an SQLite file and brings its schema up to date. */
  public static Database sqlite(Path file) {
    Connections connections = Connections.toSqlite(file);
    Migrations.apply(Dialect.SQLITE, connections);
    return new Database(Dialect.SQLITE, connections.reads(), connections.writes());
  }

  /** Connects to PostgreSQL and brings its schema up to date. Several nodes may do so at once. */
  public static Database postgresql(String url, @Nullable String password) {
    Connections connections = Connections.toPostgresql(url, password);
    Migrations.apply(Dialect.POSTGRESQL, connections);
    return new Database(Dialect.POSTGRESQL, connections.reads(), connections.writes());
  }

  private static Jdbi jdbi(HikariDataSource pool) {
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

  <T> T write(Function<Handle, T> work) {
    return inTransaction(writer, work);
  }

  private <T> T inTransaction(Jdbi jdbi, Function<Handle, T> work) {
    try {
      return jdbi.inTransaction(work::apply);
    } catch (JdbiException e) {
      RuntimeException failure = SqlFailures.explain(e);
      if (failure instanceof HoplineException known && known.problem() == Problem.UNAVAILABLE) {
        // After a restart of the database, every pooled connection is as dead as this one.
        readPool.getHikariPoolMXBean().softEvictConnections();
        writePool.getHikariPoolMXBean().softEvictConnections();
      }
      throw failure;
    }
  }

  /**
   * Rewrites an SQLite file without what was deleted. Zeroing deleted rows is not enough: SQLite
   * leaves copies of rows in the pages that it moves them out of, and in its write-ahead log.
   */
  void scrub() {
    if (dialect != Dialect.SQLITE) {
      return;
    }
    try (Handle sql = writer.open()) {
      sql.execute("vacuum");
      if (sql.select("pragma wal_checkpoint(truncate)").mapTo(Integer.class).one() != 0) {
        LOG.warn("A long read kept deleted text in the write-ahead log; it goes at the next stop.");
      }
    } catch (JdbiException e) {
      LOG.warn(
          "Deleted text may remain in the database file: {}", SqlFailures.explain(e).getMessage());
    }
  }

  @Override
  public void close() {
    readPool.close();
    writePool.close();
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
