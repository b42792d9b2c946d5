package dev.hopline.store;

import dev.hopline.core.Metadata;
import dev.hopline.core.Scope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Filters history entries and job results by a scope. Entries about a document are shown only while
 * the document is in scope, or if it was when it was deleted.
 */
record HistoryInScope(Scope scope) {
  /** The column that {@link #knows} reads, for a table with a tenant and a document's key. */
  String latestMetadataColumn(String table) {
    if (!scope.hasFilter()) {
      return "null as latest_metadata";
    }
    String ofDocument =
        "x.tenant = " + table + ".tenant and x.document_key = " + table + ".document_key";
    return "coalesce((select x.metadata_json from documents x where "
        + ofDocument
        + "), (select x.metadata_json from changes x where "
        + ofDocument
        + " order by x.change desc limit 1)) as latest_metadata";
  }

  /** Whether the row's document is visible in the scope. */
  boolean knows(ResultSet row) throws SQLException {
    return row.getString("document_id").startsWith(scope.prefix())
        && (!scope.hasFilter() || matches(row.getString("latest_metadata")));
  }

  /** The change as the scope sees it: a diff must not quote a revision that was outside it. */
  Optional<DocumentChange> changeFromRow(ResultSet row) throws SQLException {
    if (!knows(row)) {
      return Optional.empty();
    }
    DocumentChange change = Changes.fromRow(row);
    if (!scope.hasFilter()) {
      return Optional.of(change);
    }
    String after = row.getString("metadata_json");
    if (after == null) {
      // The entry is from before metadata was recorded with changes.
      return Optional.of(withoutDiff(change, change.kind()));
    }
    if (!matches(after)) {
      return Optional.empty();
    }
    String before = row.getString("earlier_metadata_json");
    return Optional.of(
        before == null || matches(before)
            ? change
            : withoutDiff(change, DocumentChange.Kind.ADDED));
  }

  private boolean matches(@Nullable String metadataJson) {
    return metadataJson != null && scope.filter().matches(Json.read(metadataJson, Metadata.class));
  }

  private static DocumentChange withoutDiff(DocumentChange change, DocumentChange.Kind kind) {
    return new DocumentChange(change.id(), change.documentId(), kind, change.at(), null, null);
  }
}
