package dev.hopline.store;

import dev.hopline.core.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The sync state of one document: the version that its source last submitted.
 *
 * @param textDigest the digest of its title and text
 * @param digest the digest of those and of its URL and metadata
 * @param changedAt when {@code textDigest} last changed, in epoch milliseconds
 * @param noteJson data that can spare fetching it again, such as an ETag
 */
@Internal
public record SourceItem(
    String documentId,
    String textDigest,
    String digest,
    long changedAt,
    @Nullable String noteJson) {

  static SourceItem fromRow(ResultSet row) throws SQLException {
    return new SourceItem(
        row.getString("document_id"),
        row.getString("text_digest"),
        row.getString("digest"),
        row.getLong("changed_at"),
        row.getString("note_json"));
  }

  /** Inserts or replaces its row; what is not named here keeps its value. */
  void write(Handle sql, long source) {
    sql.execute(
        """
        insert into source_items
          (source, document_key, document_id, text_digest, digest, changed_at, note_json)
        values (?, ?, ?, ?, ?, ?, ?)
        on conflict (source, document_key) do update set text_digest = excluded.text_digest,
          digest = excluded.digest, changed_at = excluded.changed_at, note_json = excluded.note_json
        """,
        source,
        Documents.keyOf(documentId),
        documentId,
        textDigest,
        digest,
        changedAt,
        noteJson);
  }
}
