package dev.hopline.store.sql;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * Translates the database failures that an operator can fix, a full disk or a lost connection, into
 * errors for users. Others are returned unchanged.
 */
@Internal
public final class SqlFailures {
  private static final String DISK_FULL = "53100";
  private static final String CONNECTION_CLASS = "08";
  private static final String SHUTDOWN_CLASS = "57P";

  private SqlFailures() {}

  public static RuntimeException explain(JdbiException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql && isDiskFull(sql)) {
        return new HoplineException(
            Problem.STORAGE_FULL,
            "The database cannot write: its disk is full. Free some space and try again.",
            failure);
      }
      if (cause instanceof SQLException sql && isUnreachable(sql)) {
        return new HoplineException(
            Problem.UNAVAILABLE, "The database is not reachable. Try again shortly.", failure);
      }
    }
    return failure;
  }

  private static boolean isDiskFull(SQLException failure) {
    if (failure instanceof SQLiteException sqlite) {
      return sqlite.getResultCode() == SQLiteErrorCode.SQLITE_FULL
          || sqlite.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_WRITE
          || sqlite.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_SHMSIZE;
    }
    return DISK_FULL.equals(failure.getSQLState());
  }

  private static boolean isUnreachable(SQLException failure) {
    String state = requireNonNullElse(failure.getSQLState(), "");
    return failure instanceof SQLTransientConnectionException
        || state.startsWith(CONNECTION_CLASS)
        || state.startsWith(SHUTDOWN_CLASS);
  }
}
