package dev.hopline.store;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes tenants. One short transaction hides a tenant and frees its id. Its rows are then deleted
 * in small batches, between which others can write. Its own row is deleted last, so {@link #resume}
 * finds a deletion that a crash interrupted.
 */
final class TenantErasure {
  private static final Logger LOG = LoggerFactory.getLogger(TenantErasure.class);
  private static final int DOCUMENTS_AT_ONCE = 50;

  private final Database database;
  private final Set<Long> underWay = ConcurrentHashMap.newKeySet();

  TenantErasure(Database database) {
    this.database = database;
  }

  void delete(TenantStore tenant) {
    long number = tenant.number();
    underWay.add(number);
    try {
      tenant.write(
          sql -> {
            sql.execute("delete from api_keys where tenant = ?", number);
            sql.execute("update mirrors set tenant = null where tenant = ?", number);
            // No valid id starts with a tilde.
            return sql.execute(
                "update tenants set deleted = 1, id = '~' || uid, settings_json = '{}', embedder = null,"
                    + " dimension = null where tenant = ?",
                number);
          });
      erase(number);
    } finally {
      underWay.remove(number);
    }
  }

  /** Finishes the deletions that a stop, a crash or a long read cut short. */
  void resume() {
    List<Long> deleted =
        database.read(
            sql ->
                sql.select("select tenant from tenants where deleted = 1")
                    .mapTo(Long.class)
                    .list());
    deleted.stream().filter(number -> !underWay.contains(number)).forEach(this::erase);
  }

  private void erase(long tenant) {
    database.deleteInBatches(
        "source_items",
        "source, document_key",
        "source in (select source from sources where tenant = ?)",
        tenant);
    database.deleteInBatches(
        "published_pages",
        "source, database_id, document_key",
        "source in (select source from sources where tenant = ?)",
        tenant);
    database.deleteInBatches("sources", "source", "tenant = ?", tenant);
    eraseWithChildren("jobs", "job", "tasks", "task", tenant);
    eraseWithChildren("documents", "document", "chunks", "chunk", tenant);
    database.deleteInBatches("changes", "change", "tenant = ?", tenant);
    database.deleteInBatches("change_log", "tenant, document_key", "tenant = ?", tenant);
    database.deleteInBatches(
        "staged_vectors", "tenant, document_key, chunk_id", "tenant = ?", tenant);
    database.deleteInBatches("merge_rules", "rule", "tenant = ?", tenant);
    if (database.scrub()) {
      database.write(sql -> sql.execute("delete from tenants where tenant = ?", tenant));
    } else {
      LOG.warn(
          "Text of a deleted tenant may remain in the database file. Erasing it will be tried again.");
    }
  }

  /** The children go first, because one document or job may have a hundred thousand. */
  private void eraseWithChildren(
      String table, String key, String childTable, String childKey, long tenant) {
    String first =
        "select " + key + " from " + table + " where tenant = ? limit " + DOCUMENTS_AT_ONCE;
    while (true) {
      List<String> parents =
          database.read(sql -> sql.select(first, tenant).mapTo(String.class).list());
      if (parents.isEmpty()) {
        return;
      }
      String these = key + " in (" + String.join(", ", parents) + ")";
      database.deleteInBatches(childTable, childKey, these);
      database.deleteInBatches(table, key, these);
    }
  }
}
