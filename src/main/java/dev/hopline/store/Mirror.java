package dev.hopline.store;

import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The replication state of one namespace in a remote vector index, as read at one moment. The
 * namespace is a replica of one tenant's vectors.
 *
 * @param tenant the number of the tenant that it replicates; absent once that is deleted
 * @param epoch the tenant's epoch when the namespace was last reconciled
 * @param error why its last batch failed
 */
@Internal
public record Mirror(
    String namespace,
    @Nullable Long tenant,
    long epoch,
    MirrorCursor cursor,
    @Nullable String error) {

  /** Names the record of a chunk, by the two parts of its id in the remote index. */
  public record Key(String documentKey, String chunkId) {}

  static Mirror fromRow(ResultSet row) throws SQLException {
    long number = row.getLong("tenant");
    Long tenant = row.wasNull() ? null : number;
    return new Mirror(
        row.getString("namespace"),
        tenant,
        row.getLong("epoch"),
        new MirrorCursor(
            row.getLong("applied_seq"),
            row.getLong("applied_at"),
            row.getLong("earlier_seq"),
            row.getLong("earlier_at"),
            row.getLong("settled_seq")),
        row.getString("error"));
  }

  /**
   * Whether its cursor is valid for the tenant. It is not if it belongs to an earlier tenant of the
   * same id, or if the namespace must be reconciled.
   */
  public boolean follows(Tenant candidate) {
    return tenant != null && tenant == candidate.number() && epoch >= candidate.epoch();
  }
}
