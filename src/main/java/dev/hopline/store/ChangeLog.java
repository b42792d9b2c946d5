package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Vectors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;

/**
 * A tenant's replication log: which documents changed, in order. It is compacted, and keeps only
 * the latest entry of each document.
 *
 * <p>An index that has applied every entry up to some number, not below the {@link #floor}, and
 * then applies the later ones, holds what the database holds. Applying an entry is idempotent.
 */
@Internal
public final class ChangeLog {
  /** Bounds the memory that replaying a long document takes. */
  private static final int CHUNKS_AT_ONCE = 500;

  /** A document was stored, changed or deleted. */
  public record Entry(long seq, String documentKey) {}

  /** A chunk with everything that an index needs. */
  public record FullChunk(
      DocumentInfo document,
      int documentChunks,
      int position,
      Chunk chunk,
      float[] vector,
      Extraction extraction) {
    public FullChunk withVector(float[] other) {
      return new FullChunk(document, documentChunks, position, chunk, other, extraction);
    }
  }

  private final TenantStore store;

  ChangeLog(TenantStore store) {
    this.store = store;
  }

  public List<Entry> after(long seq, int limit) {
    return store.read(
        sql ->
            sql.select(
                    "select seq, document_key from change_log where tenant = ? and seq > ?"
                        + " order by seq limit ?",
                    store.number(),
                    seq,
                    limit)
                .map((row, context) -> new Entry(row.getLong(1), row.getString(2)))
                .list());
  }

  /** How many entries follow that one. */
  public long countAfter(long seq) {
    return store.read(
        sql ->
            sql.select(
                    "select count(*) from change_log where tenant = ? and seq > ?",
                    store.number(),
                    seq)
                .mapTo(Long.class)
                .one());
  }

  /**
   * The entry up to which deletions may have been trimmed from the log. An index that has not
   * reached it must be rebuilt.
   */
  public long floor() {
    return store.read(
        sql ->
            sql.select("select log_floor from tenants where tenant = ?", store.number())
                .mapTo(Long.class)
                .findOne()
                .orElse(0L));
  }

  /**
   * Trims the deletions from before the previous call, unless a mirror has yet to apply them.
   * Otherwise the log would keep an entry for every id that the tenant ever had.
   */
  void forgetOldDeletions() {
    long floor =
        store.write(
            sql -> {
              long mark =
                  sql.select("select log_mark from tenants where tenant = ?", store.number())
                      .mapTo(Long.class)
                      .one();
              long sent =
                  sql.select(
                          "select coalesce(min(applied_seq), ?) from mirrors where tenant = ?",
                          mark,
                          store.number())
                      .mapTo(Long.class)
                      .one();
              long reached = Math.min(mark, sent);
              sql.execute(
                  "update tenants set log_floor = case when log_floor < ? then ? else log_floor end,"
                      + " log_mark = log_seq, log_mark_at = ? where tenant = ?",
                  reached,
                  reached,
                  System.currentTimeMillis(),
                  store.number());
              return reached;
            });
    List<String> gone =
        store.read(
            sql ->
                sql.select(
                        "select document_key from change_log l where tenant = ? and seq <= ? and not exists"
                            + " (select 1 from documents d where d.tenant = l.tenant and d.document_key = l.document_key)",
                        store.number(),
                        floor)
                    .mapTo(String.class)
                    .list());
    for (List<String> batch : DocumentKeys.batches(gone)) {
      DocumentKeys keys = new DocumentKeys(batch);
      store.write(
          sql ->
              sql.createUpdate(
                      "delete from change_log where tenant = :tenant and seq + 0 <= :floor and "
                          + keys.include("document_key"))
                  .bindMap(keys.bindings(store))
                  .bind("floor", floor)
                  .execute());
    }
  }

  /**
   * Passes the document's current chunks to the consumer in order, in one transaction; none if it
   * is deleted.
   */
  public void replay(Entry entry, Consumer<FullChunk> consumer) {
    replayInBatches(entry, batch -> batch.forEach(consumer));
  }

  /** Like {@link #replay}, with up to 500 chunks at a time. */
  public void replayInBatches(Entry entry, Consumer<List<FullChunk>> consumer) {
    store.read(
        sql -> {
          Optional<DocumentRow> document = documentOf(sql, entry);
          document.ifPresent(found -> replayChunks(sql, found, consumer));
          return document;
        });
  }

  /**
   * Like {@link #replay}, for a consumer that is slow or writes: no transaction is open while it
   * runs. A long document that changes meanwhile may arrive as a mixture of revisions, which its
   * later entry corrects.
   */
  public void replayInParts(Entry entry, Consumer<FullChunk> consumer) {
    int next = 0;
    List<FullChunk> part;
    do {
      int from = next;
      part =
          store.read(
              sql ->
                  documentOf(sql, entry)
                      .map(document -> chunksFrom(sql, document, from))
                      .orElse(List.of()));
      part.forEach(consumer);
      next += CHUNKS_AT_ONCE;
    } while (part.size() == CHUNKS_AT_ONCE);
  }

  private Optional<DocumentRow> documentOf(Handle sql, Entry entry) {
    return sql.select(
            "select * from documents where tenant = ? and document_key = ?",
            store.number(),
            entry.documentKey())
        .map((row, context) -> DocumentRow.fromRow(row))
        .findOne();
  }

  private record DocumentRow(long number, int chunks, DocumentInfo info) {
    static DocumentRow fromRow(ResultSet row) throws SQLException {
      return new DocumentRow(
          row.getLong("document"), row.getInt("chunks"), Documents.infoFromRow(row));
    }
  }

  private static void replayChunks(
      Handle sql, DocumentRow document, Consumer<List<FullChunk>> consumer) {
    for (int from = 0; from < document.chunks(); from += CHUNKS_AT_ONCE) {
      consumer.accept(chunksFrom(sql, document, from));
    }
  }

  private static List<FullChunk> chunksFrom(Handle sql, DocumentRow document, int from) {
    Object[] range = {document.number(), from, from + CHUNKS_AT_ONCE};
    String inRange = " where c.document = ? and c.position >= ? and c.position < ?";
    String graphRows = " g on g.chunk = c.chunk" + inRange + " order by g.origin, g.position";
    Map<Long, List<Mention>> mentions =
        byChunk(
            sql.select("select g.* from chunks c join mentions" + graphRows, range),
            (row, context) -> GraphRows.mentionFromRow(row));
    Map<Long, List<Fact>> facts =
        byChunk(
            sql.select("select g.* from chunks c join facts" + graphRows, range),
            (row, context) -> GraphRows.factFromRow(row));
    return sql.select("select c.* from chunks c" + inRange + " order by c.position", range)
        .map(
            (row, context) ->
                new FullChunk(
                    document.info(),
                    document.chunks(),
                    row.getInt("position"),
                    Chunks.fromRow(row),
                    Vectors.fromBytes(row.getBytes("vector")),
                    new Extraction(
                        mentions.getOrDefault(row.getLong("chunk"), List.of()),
                        facts.getOrDefault(row.getLong("chunk"), List.of()))))
        .list();
  }

  private static <T> Map<Long, List<T>> byChunk(Query query, RowMapper<T> mapper) {
    Map<Long, List<T>> byChunk = new HashMap<>();
    query
        .map((row, context) -> Map.entry(row.getLong("chunk"), mapper.map(row, context)))
        .forEach(
            row ->
                byChunk
                    .computeIfAbsent(row.getKey(), chunk -> new ArrayList<>())
                    .add(row.getValue()));
    return byChunk;
  }

  void append(Handle sql, List<String> documentKeys) {
    long seq = store.current(sql).logSeq();
    PreparedBatch batch =
        sql.prepareBatch(
            "insert into change_log (tenant, document_key, seq) values (?, ?, ?)"
                + " on conflict (tenant, document_key) do update set seq = excluded.seq");
    for (String key : documentKeys) {
      seq++;
      batch.add(store.number(), key, seq);
    }
    batch.execute();
    sql.execute("update tenants set log_seq = ? where tenant = ?", seq, store.number());
  }
}
