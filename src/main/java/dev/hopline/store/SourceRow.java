package dev.hopline.store;

import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A source as it is stored. The store does not look into its settings, secrets or note.
 *
 * @param noteJson the state that its last sync saved for the next
 * @param notifyError why the latest notification has not arrived
 */
@Internal
public record SourceRow(
    long number,
    String name,
    String settingsJson,
    @Nullable String sealedSecrets,
    @Nullable Instant nextSyncAt,
    @Nullable String noteJson,
    @Nullable String notifyError) {

  /** What the ids of its documents start with. It is also the id of its sync tasks. */
  public String prefix() {
    return name + "/";
  }

  static SourceRow fromRow(ResultSet row) throws SQLException {
    long next = row.getLong("next_sync_at");
    return new SourceRow(
        row.getLong("source"),
        row.getString("name"),
        row.getString("settings_json"),
        row.getString("sealed_secrets"),
        next == 0 ? null : Instant.ofEpochMilli(next),
        row.getString("note_json"),
        row.getString("notify_error"));
  }
}
