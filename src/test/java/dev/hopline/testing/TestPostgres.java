package dev.hopline.testing;

import dev.hopline.core.Digests;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.apache.lucene.util.IOUtils;

/** A real PostgreSQL on loopback, whose collation is not the code point order that ids need. */
public final class TestPostgres implements AutoCloseable {
  private static TestPostgres shared;

  private final Path folder;
  private EmbeddedPostgres process;

  public TestPostgres() throws IOException {
    this.folder = Files.createTempDirectory("hopline-postgres");
    this.process = start(0);
  }

  /** One for all tests that only need a database of their own. It stops with the JVM. */
  public static synchronized TestPostgres shared() {
    try {
      if (shared == null) {
        shared = new TestPostgres();
        Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
      }
      return shared;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private EmbeddedPostgres start(int port) throws IOException {
    return EmbeddedPostgres.builder()
        .setDataDirectory(folder)
        .setCleanDataDirectory(false)
        .setPort(port)
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("synchronous_commit", "on")
        .setPGStartupWait(Duration.ofMinutes(1))
        .start();
  }

  /** Creates an empty database and returns its JDBC URL. */
  public String newDatabase() {
    String name = "test_" + Digests.random(6);
    try (Connection connection = process.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("create database " + name + " template template0" + collation(statement));
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return "jdbc:postgresql://127.0.0.1:" + process.getPort() + "/" + name + "?user=postgres";
  }

  private static String collation(Statement statement) throws SQLException {
    try (ResultSet icu =
        statement.executeQuery("select 1 from pg_collation where collname = 'en-x-icu'")) {
      return icu.next() ? " locale_provider icu icu_locale 'en'" : "";
    }
  }

  /** Stops the server, runs the action, and starts it again on the same port and data. */
  public void restart(Runnable whileDown) throws IOException {
    int port = process.getPort();
    process.close();
    try {
      whileDown.run();
    } finally {
      process = start(port);
    }
  }

  @Override
  public void close() {
    try {
      process.close();
      IOUtils.rm(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
