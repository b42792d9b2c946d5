package dev.hopline.store.sql;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.sql.SQLException;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;

/** Brings a schema up to date, and refuses one that is newer than this build. */
@Internal
public final class Migrations {
  private Migrations() {}

  public static void apply(Dialect dialect, Connections connections) {
    withFlyway(dialect, connections, Flyway::migrate);
  }

  /** Whether any migration has been applied to the database. It changes nothing. */
  public static boolean holdsData(Dialect dialect, Connections connections) {
    return withFlyway(dialect, connections, flyway -> flyway.info().applied().length > 0);
  }

  private static <T> T withFlyway(
      Dialect dialect, Connections connections, Function<Flyway, T> work) {
    Flyway flyway =
        Flyway.configure()
            .dataSource(connections.writes().getDataSource())
            .placeholders(dialect.placeholders())
            .load();
    try {
      refuseNewer(flyway);
      return work.apply(flyway);
    } catch (FlywayException e) {
      throw new HoplineException(Problem.UNAVAILABLE, "Cannot open the database: " + reason(e), e);
    }
  }

  private static void refuseNewer(Flyway flyway) {
    for (MigrationInfo applied : flyway.info().applied()) {
      if (applied.getVersion() != null && !applied.getState().isResolved()) {
        throw new HoplineException(
            Problem.CONFLICT,
            "The data has format "
                + applied.getVersion()
                + ", which a newer Hopline wrote. It was left untouched; upgrade Hopline.");
      }
    }
  }

  /** The driver's own words where there are any, since Flyway's can include the URL. */
  public static String reason(RuntimeException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException) {
        return String.valueOf(cause.getMessage());
      }
    }
    String message = String.valueOf(failure.getMessage());
    return message.contains("non-empty schema")
        ? "its schema holds another application's tables. Give Hopline a database of its own, or a"
            + " schema with ?currentSchema=NAME."
        : message;
  }
}
