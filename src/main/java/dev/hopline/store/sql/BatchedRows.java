package dev.hopline.store.sql;

import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.Query;

/** Streams a large result set in batches, without holding all its rows in memory. */
@Internal
public final class BatchedRows {
  private static final int FETCH_ROWS = 500;

  /** Receives each row in turn. */
  @FunctionalInterface
  public interface Visitor {
    void visit(ResultSet row) throws SQLException;
  }

  private BatchedRows() {}

  public static <T, R> R stream(Query query, RowMapper<T> mapper, Function<Stream<T>, R> reader) {
    return query.setFetchSize(FETCH_ROWS).map(mapper).withStream(reader::apply);
  }

  public static void forEach(Query query, Visitor visitor) {
    query
        .setFetchSize(FETCH_ROWS)
        .reduceResultSet(
            true,
            (unused, row, context) -> {
              visitor.visit(row);
              return true;
            });
  }
}
