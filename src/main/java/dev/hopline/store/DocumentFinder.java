package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Metadata;
import dev.hopline.store.sql.BatchedRows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Finds the documents in a handle's scope, both stored and queued, inside one transaction. */
final class DocumentFinder {
  private static final String STORED = "select d.* from documents d where d.tenant = :tenant and ";

  /** A reindex is left out, because it changes neither an id nor metadata. */
  private static final String WRITES =
      """
      select t.document_id, j.scope_json, u.given_json, d.metadata_json
      from tasks t join jobs j on j.job = t.job
        left join uploads u on u.task = t.task
        left join documents d on d.tenant = t.tenant and d.document_key = t.document_key
      where t.state in ('QUEUED', 'RUNNING') and t.lane in ('INDEX', 'EDIT') and t.tenant = :tenant
        and j.kind <> 'REINDEX'
      """;

  /** An accepted write that has yet to take effect; an upload has the metadata sent with it. */
  record PendingWrite(String documentId, @Nullable Metadata sent) {}

  private final Handle sql;
  private final TenantStore store;

  DocumentFinder(Handle sql, TenantStore store) {
    this.sql = sql;
    this.store = store;
  }

  /** The ids of the documents in the range that are stored or have a write queued. */
  SortedSet<String> idsIn(IdRange range) {
    SortedSet<String> ids = new TreeSet<>();
    eachStored(range, document -> ids.add(document.id()));
    pendingWrites(range).forEach(write -> ids.add(write.documentId()));
    return ids;
  }

  void eachStored(IdRange range, Consumer<DocumentInfo> consumer) {
    each(sql.createQuery(STORED + IdRange.OF_DOCUMENTS).bindMap(range.bindings()), consumer);
  }

  /** Visits the stored documents that have changed since that entry of the change log. */
  void eachChangedAfter(long seq, Consumer<DocumentInfo> consumer) {
    String changed =
        "d.document_key in (select document_key from change_log where tenant = :tenant and seq > :seq)";
    each(sql.createQuery(STORED + changed).bind("seq", seq), consumer);
  }

  /** The stored documents among these keys, by id. */
  Map<String, DocumentInfo> stored(DocumentKeys keys) {
    Map<String, DocumentInfo> found = new HashMap<>();
    each(
        sql.createQuery(STORED + keys.include("d.document_key")).bindMap(keys.bindings(store)),
        document -> found.put(document.id(), document));
    return found;
  }

  private void each(Query query, Consumer<DocumentInfo> consumer) {
    BatchedRows.forEach(
        query.bind("tenant", store.number()),
        row -> {
          DocumentInfo document = Documents.infoFromRow(row);
          if (store.sees(document)) {
            consumer.accept(document);
          }
        });
  }

  List<PendingWrite> pendingWrites(IdRange range) {
    return pendingWrites(
        sql.createQuery(WRITES + " and t.document_id >= :from and t.document_id < :to")
            .bindMap(range.bindings()));
  }

  List<PendingWrite> pendingWrites(DocumentKeys keys) {
    return pendingWrites(
        sql.createQuery(WRITES + " and " + keys.include("t.document_key"))
            .bindMap(keys.bindings(store)));
  }

  private List<PendingWrite> pendingWrites(Query query) {
    List<PendingWrite> writes = new ArrayList<>();
    BatchedRows.forEach(
        query.bind("tenant", store.number()),
        row -> {
          String given = row.getString("given_json");
          PendingWrite write =
              new PendingWrite(
                  row.getString("document_id"),
                  given == null ? null : Json.read(given, DocumentInfo.class).metadata());
          if (!store.isConfined() || isVisible(write, row)) {
            writes.add(write);
          }
        });
    return writes;
  }

  private boolean isVisible(PendingWrite write, ResultSet row) throws SQLException {
    String stored = row.getString("metadata_json");
    if (stored != null) {
      return store.scope().contains(write.documentId(), Json.read(stored, Metadata.class));
    }
    // Under a filter, another key's upload is hidden, since its file may add metadata that puts it
    // out of scope.
    return write.documentId().startsWith(store.scope().prefix())
        && (!store.scope().hasFilter() || store.owns(row.getString("scope_json")));
  }
}
