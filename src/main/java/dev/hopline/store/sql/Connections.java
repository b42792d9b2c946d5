package dev.hopline.store.sql;

import com.zaxxer.hikari.HikariConfig;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.nio.file.Path;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/**
 * The settings of a database's connection pools: separate ones for short reads, for reads of the
 * graph, which may take long, and for writes.
 */
@Internal
public record Connections(HikariConfig reads, HikariConfig graphReads, HikariConfig writes) {
  private static final int READ_CONNECTIONS = 12;
  private static final int GRAPH_CONNECTIONS = 6;
  static final int SQLITE_BUSY_MILLIS = 30_000;
  private static final int POSTGRESQL_WRITE_CONNECTIONS = 8;

  /**
   * Silenced because the driver would log a malformed URL with its password. The reference keeps
   * the logger, and so its level, from being garbage collected.
   */
  private static final java.util.logging.Logger DRIVER_LOG =
      java.util.logging.Logger.getLogger("org.postgresql");

  public static Connections toSqlite(Path file) {
    return new Connections(
        pool("read", sqlite(file, 2_000), READ_CONNECTIONS, Duration.ofSeconds(30)),
        pool("graph", sqlite(file, 16_000), GRAPH_CONNECTIONS, Duration.ofSeconds(30)),
        pool("write", sqlite(file, 32_000), 1, Duration.ofMinutes(5)));
  }

  private static DataSource sqlite(Path file, int cacheKilobytes) {
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setJournalSizeLimit(64 << 20);
    config.setCacheSize(-cacheKilobytes);
    config.enforceForeignKeys(true);
    config.setBusyTimeout(SQLITE_BUSY_MILLIS);
    // Deleted text is overwritten, not just unlinked.
    config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
    config.setGetGeneratedKeys(false);
    SQLiteDataSource source = new SQLiteDataSource(config);
    source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    return source;
  }

  public static Connections toPostgresql(String url, @Nullable String password) {
    DRIVER_LOG.setLevel(java.util.logging.Level.OFF);
    if (Driver.parseURL(url, null) == null || url.matches("[^?]*@.*")) {
      throw HoplineException.invalid(
          "A database's URL, as in HOPLINE_DATABASE_URL, must be like jdbc:postgresql://HOST:5432/DATABASE?user=NAME.");
    }
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setApplicationName("hopline");
    source.setTcpKeepAlive(true);
    source.setReWriteBatchedInserts(true);
    // The detail of an error can quote a row.
    source.setLogServerErrorDetail(false);
    source.setUrl(url);
    if (password != null) {
      source.setPassword(password);
    }
    HikariConfig reads = pool("read", source, READ_CONNECTIONS, Duration.ofSeconds(5));
    reads.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
    HikariConfig graphReads = pool("graph", source, GRAPH_CONNECTIONS, Duration.ofSeconds(30));
    graphReads.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
    HikariConfig writes =
        pool("write", source, POSTGRESQL_WRITE_CONNECTIONS, Duration.ofSeconds(30));
    writes.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    // A node that vanishes in mid-write must not hold its tenant's lock until TCP notices.
    writes.setConnectionInitSql("set idle_in_transaction_session_timeout = '25s'");
    return new Connections(reads, graphReads, writes);
  }

  private static HikariConfig pool(String name, DataSource source, int size, Duration wait) {
    HikariConfig config = new HikariConfig();
    config.setPoolName(name);
    config.setDataSource(source);
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(wait.toMillis());
    config.setValidationTimeout(2_000);
    return config;
  }
}
