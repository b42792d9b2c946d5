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

/**
 * Connections and transactions. A read sees one consistent state; a write is durable when it
 * returns. SQLite has one writing connection, for which writers queue in turn.
 */
public final class Database implements AutoCloseable {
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

  /** Removes what was deleted from SQLite's write-ahead log too. */
  void scrub() {
    if (dialect == Dialect.SQLITE) {
      writer.useHandle(
          sql -> sql.createQuery("pragma wal_checkpoint(truncate)").mapTo(Integer.class).one());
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
