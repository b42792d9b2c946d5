package dev.hopline.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import java.nio.file.Path;
import java.sql.Types;
import java.time.Duration;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.argument.AbstractArgumentFactory;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.sqlite.SQLiteConfig;

/**
 * Connections and transactions. A read sees one consistent state; a write is durable when it
 * returns. SQLite has one writing connection, for which writers queue in turn.
 */
public final class Database implements AutoCloseable {
  private static final int READ_CONNECTIONS = 16;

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
    String url = "jdbc:sqlite:" + file.toAbsolutePath();
    migrate(Dialect.SQLITE, url);
    HikariConfig reads = pool("read", url, READ_CONNECTIONS, Duration.ofSeconds(30));
    reads.setDataSourceProperties(sqliteConfig().toProperties());
    SQLiteConfig writing = sqliteConfig();
    writing.setCacheSize(-32_000);
    HikariConfig writes = pool("write", url, 1, Duration.ofMinutes(5));
    writes.setDataSourceProperties(writing.toProperties());
    return new Database(Dialect.SQLITE, reads, writes);
  }

  private static SQLiteConfig sqliteConfig() {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setJournalSizeLimit(64 << 20);
    config.enforceForeignKeys(true);
    config.setBusyTimeout(30_000);
    // Deleted text is overwritten, not just unlinked.
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    config.setGetGeneratedKeys(false);
    return config;
  }

  private static HikariConfig pool(String name, String url, int size, Duration wait) {
    HikariConfig config = new HikariConfig();
    config.setPoolName(name);
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(wait.toMillis());
    return config;
  }

  private static void migrate(Dialect dialect, String url) {
    Flyway flyway =
        Flyway.configure().dataSource(url, null, null).placeholders(dialect.placeholders()).load();
    for (MigrationInfo applied : flyway.info().applied()) {
      if (!applied.getState().isResolved()) {
        throw new HoplineException(
            Problem.CONFLICT,
            "The data has format "
                + applied.getVersion()
                + ", which a newer Hopline wrote. It was left untouched; upgrade Hopline.");
      }
    }
    flyway.migrate();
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

  private static <T> T inTransaction(Jdbi jdbi, Function<Handle, T> work) {
    try {
      return jdbi.inTransaction(work::apply);
    } catch (JdbiException e) {
      throw SqlFailures.explain(e);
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
