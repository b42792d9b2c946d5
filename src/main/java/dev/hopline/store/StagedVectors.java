package dev.hopline.store;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import dev.hopline.core.Vectors;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Vectors that are computed but not yet published. Those from a paid embedder are saved here so
 * that a retry need not buy them again, and those of a new embedder wait here until the tenant
 * switches to it.
 */
@Internal
public final class StagedVectors {
  private static final String STAGED_FOR_CHUNK =
      " from staged_vectors s join documents d"
          + " on d.tenant = s.tenant and d.document_key = s.document_key"
          + " where d.document = chunks.document and s.chunk_id = chunks.id and s.embedder = :name"
          + " and length(s.vector) = :bytes";
  private static final String CHUNK_OF_TENANT =
      "document in (select document from documents where tenant = :tenant)";

  /** A condition on {@code documents}, which takes the {@link #arguments} of an embedder. */
  static final String DOCUMENT_LACKS_SOME =
      "exists (select 1 from chunks where chunks.document = documents.document"
          + " and not exists (select 1"
          + STAGED_FOR_CHUNK
          + "))";

  private final TenantStore store;

  StagedVectors(TenantStore store) {
    this.store = store;
  }

  /** The document's staged vectors from that embedder, by chunk id. */
  public Map<String, float[]> of(String documentId, String embedder) {
    return store.read(
        sql ->
            sql.select(
                    "select chunk_id, vector from staged_vectors"
                        + " where tenant = ? and document_key = ? and embedder = ?",
                    store.number(),
                    Documents.keyOf(documentId),
                    embedder)
                .map(
                    (row, context) ->
                        Map.entry(row.getString(1), Vectors.fromBytes(row.getBytes(2))))
                .collectToMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  void put(Handle sql, String documentId, String embedder, Map<String, float[]> vectors) {
    PreparedBatch batch =
        sql.prepareBatch(
            "insert into staged_vectors (tenant, document_key, chunk_id, embedder, vector)"
                + " values (?, ?, ?, ?, ?) on conflict (tenant, document_key, chunk_id)"
                + " do update set embedder = excluded.embedder, vector = excluded.vector");
    String key = Documents.keyOf(documentId);
    vectors.forEach(
        (chunkId, vector) ->
            batch.add(store.number(), key, chunkId, embedder, Vectors.toBytes(vector)));
    batch.execute();
  }

  void discard(Handle sql, List<String> documentKeys) {
    PreparedBatch batch =
        sql.prepareBatch("delete from staged_vectors where tenant = ? and document_key = ?");
    for (String key : documentKeys) {
      batch.add(store.number(), key);
    }
    batch.execute();
  }

  /** How many of the tenant's vectors from that embedder are staged. */
  public long count(String embedder) {
    return store.read(
        sql ->
            sql.select(
                    "select count(*) from staged_vectors where tenant = ? and embedder = ?",
                    store.number(),
                    embedder)
                .mapTo(Long.class)
                .one());
  }

  static Map<String, Object> arguments(EmbedderId embedder) {
    return Map.of("name", embedder.name(), "bytes", embedder.dimension() * Float.BYTES);
  }

  /**
   * Moves the tenant to the embedder in one step, if every chunk has a staged vector from it. Says
   * whether the tenant now has no vectors of another.
   */
  boolean swapIfComplete(Handle sql, EmbedderId embedder) {
    EmbedderId current = store.current(sql).embedder();
    if (current == null || current.equals(embedder)) {
      // The tenant was emptied meanwhile, so it has no old vectors to replace.
      sql.execute("delete from staged_vectors where tenant = ?", store.number());
      return true;
    }
    boolean incomplete =
        sql.createQuery(
                "select 1 from documents where tenant = :tenant and "
                    + DOCUMENT_LACKS_SOME
                    + " limit 1")
            .bindMap(arguments(embedder))
            .bind("tenant", store.number())
            .mapTo(Integer.class)
            .findOne()
            .isPresent();
    if (incomplete) {
      return false;
    }
    sql.createUpdate(
            "update chunks set vector = (select s.vector"
                + STAGED_FOR_CHUNK
                + ") where "
                + CHUNK_OF_TENANT)
        .bindMap(arguments(embedder))
        .bind("tenant", store.number())
        .execute();
    sql.execute("delete from staged_vectors where tenant = ?", store.number());
    sql.execute(
        "update tenants set embedder = ?, dimension = ?, epoch = epoch + 1 where tenant = ?",
        embedder.name(),
        embedder.dimension(),
        store.number());
    return true;
  }
}
