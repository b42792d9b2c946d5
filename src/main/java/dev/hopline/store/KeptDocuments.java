package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * The stored documents of a source that its latest sync could not confirm.
 *
 * @param first up to 100 of them, starting with those unconfirmed for longest
 */
@Internal
public record KeptDocuments(int count, List<Kept> first) {
  private static final int LISTED = 100;
  private static final String STORED_AND_KEPT =
      " from source_items i join documents d on d.tenant = ? and d.document_key = i.document_key"
          + " where i.source = ? and i.kept_reason is not null";

  /**
   * An unconfirmed document. {@code since} is the end of the first of the consecutive syncs that
   * could not confirm it.
   */
  public record Kept(String documentId, String reason, Instant since) {}

  static KeptDocuments read(Handle sql, long tenant, long source) {
    return new KeptDocuments(
        sql.select("select count(*)" + STORED_AND_KEPT, tenant, source).mapTo(Integer.class).one(),
        sql.select(
                "select i.document_id, i.kept_reason, i.kept_since"
                    + STORED_AND_KEPT
                    + " order by i.kept_since, d.id limit ?",
                tenant,
                source,
                LISTED)
            .map(
                (row, context) ->
                    new Kept(
                        row.getString(1), row.getString(2), Instant.ofEpochMilli(row.getLong(3))))
            .list());
  }

  static void replace(Handle sql, long source, Map<String, String> reasonById) {
    sql.execute(
        "update source_items set kept_reason = null where source = ? and kept_reason is not null",
        source);
    PreparedBatch batch =
        sql.prepareBatch(
            "update source_items set kept_reason = ?, kept_since = coalesce(kept_since, ?)"
                + " where source = ? and document_key = ?");
    long now = System.currentTimeMillis();
    reasonById.forEach((id, reason) -> batch.add(reason, now, source, Documents.keyOf(id)));
    batch.execute();
    sql.execute(
        "update source_items set kept_since = null"
            + " where source = ? and kept_reason is null and kept_since is not null",
        source);
  }
}
