package dev.hopline.store;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.store.sql.Connections;
import dev.hopline.store.sql.Dialect;
import dev.hopline.store.sql.Migrations;
import java.nio.file.Path;
import java.util.List;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** Inspects a database without migrating it or changing its rows, even while a server uses it. */
@Internal
public final class DatabaseProbe {
  private DatabaseProbe() {}

  /** The embedders whose vectors the file's tenants hold. Throws if a server could not open it. */
  public static List<EmbedderId> sqlite(Path file) {
    return embeddersIn(Dialect.SQLITE, Connections.toSqlite(file));
  }

  /** The same for PostgreSQL. */
  public static List<EmbedderId> postgresql(String url, @Nullable String password) {
    return embeddersIn(Dialect.POSTGRESQL, Connections.toPostgresql(url, password));
  }

  private static List<EmbedderId> embeddersIn(Dialect dialect, Connections connections) {
    if (!Migrations.holdsData(dialect, connections)) {
      return List.of();
    }
    try {
      return Jdbi.create(connections.reads().getDataSource()).withHandle(StoredEmbedders::all);
    } catch (JdbiException e) {
      throw new HoplineException(
          Problem.UNAVAILABLE, "Cannot read the database: " + Migrations.reason(e), e);
    }
  }
}
