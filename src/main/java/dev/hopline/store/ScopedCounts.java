package dev.hopline.store;

import dev.hopline.store.sql.BatchedRows;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** Counts what a confined handle sees. SQL cannot evaluate a filter, so the rows are read. */
final class ScopedCounts {
  private ScopedCounts() {}

  static TenantStore.Counts read(Handle sql, TenantStore store) {
    Map<Long, Integer> chunksByDocument = new HashMap<>();
    BatchedRows.forEach(
        sql.createQuery(
                "select d.* from documents d where d.tenant = :tenant and " + IdRange.OF_DOCUMENTS)
            .bind("tenant", store.number())
            .bindMap(IdRange.startingWith(store.scope().prefix()).bindings()),
        row -> {
          if (store.sees(Documents.infoFromRow(row))) {
            chunksByDocument.put(row.getLong("document"), row.getInt("chunks"));
          }
        });
    String entities =
        "select document, entity_key from mentions"
            + " where tenant = ? and role in ('SUBJECT', 'NAMED') order by entity_key";
    String facts =
        "select document, subject_key || ' | ' || predicate || ' | ' || object_key from facts"
            + " where tenant = ? order by subject_key, predicate, object_key";
    return new TenantStore.Counts(
        chunksByDocument.size(),
        chunksByDocument.values().stream().mapToLong(Integer::longValue).sum(),
        countDistinct(sql.select(entities, store.number()), chunksByDocument.keySet()),
        countDistinct(sql.select(facts, store.number()), chunksByDocument.keySet()));
  }

  /** Takes rows of a document and a key, in which equal keys follow each other. */
  private static long countDistinct(Query query, Set<Long> documents) {
    return BatchedRows.stream(
        query,
        (row, context) -> Map.entry(row.getLong(1), row.getString(2)),
        rows -> {
          Iterator<String> keys =
              rows.filter(row -> documents.contains(row.getKey()))
                  .map(Map.Entry::getValue)
                  .iterator();
          long count = 0;
          String last = null;
          while (keys.hasNext()) {
            String key = keys.next();
            count += key.equals(last) ? 0 : 1;
            last = key;
          }
          return count;
        });
  }
}
